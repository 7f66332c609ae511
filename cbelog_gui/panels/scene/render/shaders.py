"""The GLSL programs. Version 1.20 runs on every desktop driver, macOS's and Mesa's software one included."""

SURFACE = """
attribute vec3 first, second;  // position and normal
uniform mat4 matrix;
uniform vec3 sun;
uniform float exaggeration;
varying vec3 at;
varying float shade;  // 1 on level ground

void main() {
    at = first;
    shade = 1.0 + 0.42 * (dot(normalize(second * vec3(exaggeration, exaggeration, 1.0)), sun) - sun.z);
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
uniform vec3 backdrop, edge, relief0, relief1, relief2, relief3, relief4;
uniform vec2 size_m;
uniform float relief_m, contour_m, passable_m;
varying float shade;

void main() {
    vec2 inside = step(vec2(0.0), at.xy) * step(at.xy, size_m);
    float level = 4.0 * at.z / relief_m;
    vec3 color = mix(relief0, relief1, clamp(level, 0.0, 1.0));
    color = mix(color, relief2, clamp(level - 1.0, 0.0, 1.0));
    color = mix(color, relief3, clamp(level - 2.0, 0.0, 1.0));
    color = mix(color, relief4, clamp(level - 3.0, 0.0, 1.0));
    color *= 1.0 - 0.13 * line(at.z / contour_m) * step(0.5 * contour_m, at.z);
    color = mix(mix(backdrop, gridded_ground(), inside.x * inside.y), color, smoothstep(0.008, 0.24, level));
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
