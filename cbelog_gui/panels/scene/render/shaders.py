"""The GLSL programs. Version 1.20 runs on every desktop driver, macOS's and Mesa's software one included."""

SURFACE = """
attribute vec3 first, second;  // position; the normal's east and north, and the height above the ground
uniform mat4 matrix;
uniform vec3 sun;
uniform float exaggeration;
varying vec4 at;  // w is the height above the ground
varying float shade;  // 1 on level ground

void main() {
    at = vec4(first, second.z);
    vec3 normal = vec3(second.xy * exaggeration, sqrt(max(1.0 - dot(second.xy, second.xy), 0.0)));
    shade = 1.0 + 0.42 * (dot(normalize(normal), sun) - sun.z);
    gl_Position = matrix * vec4(first, 1.0);
}
"""

_LAND = """
uniform vec3 grid, edge;
uniform float grid_m;
varying vec4 at;
varying float shade;

float line(float value) {  // 1 where the value is whole, fading within a pixel and where lines crowd
    float change = max(fwidth(value), 1e-6);
    return max(1.0 - abs(fract(value + 0.5) - 0.5) / change, 0.0) * clamp(1.5 - 4.0 * change, 0.0, 1.0);
}

float grid_line(float step_m) { return max(line(at.x / step_m), line(at.y / step_m)); }
"""

_LEVEL_LAND = """
uniform vec3 ground;

vec3 land() { return mix(ground, grid, 0.2 * grid_line(grid_m) + 0.24 * grid_line(5.0 * grid_m)) * shade; }
"""

_TERRAIN = """
uniform vec3 lowland, upland, highland;
uniform vec2 land_m;  // the lowest ground, and how much higher the highest is
uniform float level_m, base_m;

vec3 land() {
    float z = at.z - at.w, level = (z + base_m) / level_m, share = 2.0 * (z - land_m.x) / land_m.y;
    vec3 color = mix(mix(lowland, upland, min(share, 1.0)), highland, max(share - 1.0, 0.0));
    float sloping = step(1e-4, fwidth(level));  // a lake at a contour's height is no contour
    color = mix(color, grid, 0.22 * grid_line(5.0 * grid_m));
    color = mix(color, edge, (0.15 * line(level) + 0.17 * line(level / 5.0)) * sloping);
    return color * (1.0 + 1.9 * (shade - 1.0));
}
"""

GROUND = "void main() { gl_FragColor = vec4(land(), 1.0); }"

PEAK = """
uniform vec3 relief0, relief1, relief2, relief3, relief4;
uniform float relief_m, contour_m, passable_m;

void main() {
    float level = 4.0 * at.w / relief_m;
    vec4 bands = clamp(level - vec4(0.0, 1.0, 2.0, 3.0), 0.0, 1.0);
    vec3 color = mix(mix(relief0, relief1, bands.x), relief2, bands.y);
    color = mix(mix(color, relief3, bands.z), relief4, bands.w);
    color *= shade * (1.0 - 0.13 * line(at.w / contour_m) * step(0.5 * contour_m, at.w));
    color = mix(land(), color, smoothstep(0.02, 0.24, level));
    float limit = clamp(1.1 - abs(at.w - passable_m) / max(fwidth(at.w), 1e-6), 0.0, 1.0);
    gl_FragColor = vec4(mix(color, edge, 0.75 * limit), 1.0);
}
"""

SOLID = """
uniform vec3 solid, blocking;
uniform float passable_m;
varying vec4 at;
varying float shade;

void main() {
    float foot = 0.88 + 0.12 * min(at.w / 25.0, 1.0);
    gl_FragColor = vec4(mix(solid, blocking, step(passable_m + 0.01, at.w)) * shade * foot, 1.0);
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


def on_land(fragment: str, terrain: bool) -> str:
    """`GROUND` or `PEAK`, with the kind of land that it shows."""
    return _LAND + (_TERRAIN if terrain else _LEVEL_LAND) + fragment
