"""The GLSL programs. Version 1.20 runs on every desktop driver, macOS's and Mesa's software one included."""

SURFACE = """
attribute vec3 first, second;  // position and normal
uniform mat4 matrix;
uniform vec3 sun;
uniform float exaggeration;
varying vec3 at;
uniform vec3 relief0, relief1, relief2, relief3, relief4;
uniform float relief_m;
varying float shade;  // 1 on level ground
varying vec4 terrain;  // a peak's color at this height, and how much of it covers the ground's

void main() {
    at = first;
    shade = 1.0 + 0.42 * (dot(normalize(second * vec3(exaggeration, exaggeration, 1.0)), sun) - sun.z);
    float level = 4.0 * first.z / relief_m;
    vec4 bands = clamp(level - vec4(0.0, 1.0, 2.0, 3.0), 0.0, 1.0);
    vec3 low = mix(mix(relief0, relief1, bands.x), relief2, bands.y);
    terrain = vec4(mix(mix(low, relief3, bands.z), relief4, bands.w), smoothstep(0.02, 0.24, level));
    gl_Position = matrix * vec4(first, 1.0);
}
"""

_LAND = """
uniform vec3 ground, grid;
uniform float grid_m;
varying vec3 at;

float line(float value) {  // 1 where the value is whole, fading within a pixel and where lines crowd
    float change = max(fwidth(value), 1e-6);
    return max(1.0 - abs(fract(value + 0.5) - 0.5) / change, 0.0) * clamp(1.5 - 4.0 * change, 0.0, 1.0);
}

vec3 gridded_ground() {
    vec2 cell = at.xy / grid_m;
    float minor = max(line(cell.x), line(cell.y)), major = max(line(cell.x / 5.0), line(cell.y / 5.0));
    return mix(ground, grid, 0.2 * minor + 0.24 * major);
}
"""

GROUND = _LAND + "void main() { gl_FragColor = vec4(gridded_ground(), 1.0); }"

PEAK = (
    _LAND
    + """
uniform vec3 backdrop, edge;
uniform vec2 size_m;
uniform float contour_m, passable_m;
varying float shade;
varying vec4 terrain;

void main() {
    vec2 inside = step(vec2(0.0), at.xy) * step(at.xy, size_m);
    vec3 color = terrain.rgb * (1.0 - 0.13 * line(at.z / contour_m) * step(0.5 * contour_m, at.z));
    color = mix(mix(backdrop, gridded_ground(), inside.x * inside.y), color, terrain.a);
    float limit = clamp(1.1 - abs(at.z - passable_m) / max(fwidth(at.z), 1e-6), 0.0, 1.0);
    gl_FragColor = vec4(mix(color * shade, edge, 0.75 * limit), 1.0);
}
"""
)

SOLID = """
uniform vec3 solid, blocking;
uniform float passable_m;
varying vec3 at;
varying float shade;

void main() {
    float foot = 0.88 + 0.12 * min(at.z / 25.0, 1.0);
    gl_FragColor = vec4(mix(solid, blocking, step(passable_m + 0.01, at.z)) * shade * foot, 1.0);
}
"""

PLAIN = """
uniform vec3 color;
uniform float opacity;

void main() { gl_FragColor = vec4(color, opacity); }
"""

RIBBON = """
attribute vec3 first, second;  // pixel and depth; pixels along the path and across it
uniform vec2 view_px;
varying vec3 within;

void main() {
    within = second;
    gl_Position = vec4((2.0 * first.xy / view_px - 1.0) * vec2(1.0, -1.0), first.z, 1.0);
}
"""

STROKE = """
uniform vec3 color;
uniform float opacity, half_width, dash, pixel_ratio;
varying vec3 within;

void main() {
    float cover = clamp((half_width - abs(within.y)) * pixel_ratio + 0.5, 0.0, 1.0);
    gl_FragColor = vec4(color, opacity * cover * step(dash, fract(within.x / 11.0)));
}
"""
