import { ERROR_COLORS } from '../theme'

// `projection` comes from the renderer's context. `toEye` is model and view in one, multiplied in doubles.
const PLACING = `
precision highp float;
uniform mat4 projection, toEye;
uniform float lift;
vec4 place(vec3 position) {
  vec4 clip = projection * (toEye * vec4(position, 1.0) + vec4(0.0, 0.0, lift, 0.0));
  return vec4(clip.xy, clamp(clip.z, -0.999, 0.999), 1.0);
}`

const COLOURING = `
precision highp float;
uniform vec4 color;`

/** Each chord is a quad around a capsule, measured in device pixels. */
export const WIDE_LINES = {
  vert: `${PLACING}
    uniform vec2 halfViewport;
    uniform float width;
    attribute vec2 corner;
    attribute vec3 from, to;
    varying vec3 onStroke;
    void main() {
      vec4 a = place(from), b = place(to);
      vec2 chord = (b.xy - a.xy) * halfViewport;
      float span = length(chord);
      vec2 along = span > 0.0 ? chord / span : vec2(1.0, 0.0);
      vec2 outward = (0.5 * width + 0.5) * vec2(2.0 * corner.x - 1.0, corner.y);
      gl_Position = mix(a, b, corner.x);
      gl_Position.xy += (outward.x * along + outward.y * vec2(-along.y, along.x)) / halfViewport;
      onStroke = vec3(corner.x * span + outward.x, outward.y, span);
    }`,
  frag: `${COLOURING}
    uniform float width;
    varying vec3 onStroke;
    void main() {
      float gap = length(vec2(onStroke.x - clamp(onStroke.x, 0.0, onStroke.z), onStroke.y));
      gl_FragColor = vec4(color.rgb, color.a * clamp(0.5 * width + 0.5 - gap, 0.0, 1.0));
    }`,
}

export const HAIRLINES = {
  vert: `${PLACING}
    attribute vec3 position;
    void main() { gl_Position = place(position); }`,
  frag: `${COLOURING}
    void main() { gl_FragColor = color; }`,
}

export const RINGS = {
  vert: `${PLACING}
    uniform float width;
    attribute vec3 position;
    void main() {
      gl_Position = place(position);
      gl_PointSize = width;
    }`,
  frag: `${COLOURING}
    uniform float width;
    uniform vec3 paper;
    void main() {
      float radius = width * length(gl_PointCoord - 0.5);
      vec3 rgb = mix(paper, color.rgb, clamp(radius - 0.25 * width + 0.5, 0.0, 1.0));
      gl_FragColor = vec4(rgb, clamp(0.5 * width - radius, 0.0, 1.0));
    }`,
}

/** Lit from the eye's upper left and on both sides, so open sheets show from behind. */
const LIGHTING = `
varying vec3 facing;
vec3 lit(vec3 rgb, float shine) {
  vec3 normal = facing / max(length(facing), 1e-6);
  // The winding decides, except where a mirror has turned it against the normal.
  if (normal.z < -0.15 || (normal.z < 0.15 && !gl_FrontFacing)) normal = -normal;
  vec3 key = normalize(vec3(-0.45, 0.65, 0.62));
  float light = 0.42 + 0.5 * max(dot(normal, key), 0.0) + 0.16 * normal.z
    + 0.14 * max(dot(normal, vec3(0.8, -0.45, 0.4)), 0.0);
  return rgb * light + shine * pow(max(dot(normal, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 48.0);
}`

export const TRIANGLES = {
  vert: `${PLACING}
    attribute vec3 position, normal;
    varying vec3 facing;
    void main() {
      facing = (toEye * vec4(normal, 0.0)).xyz;
      gl_Position = projection * (toEye * vec4(position, 1.0));
    }`,
  frag: `${COLOURING}${LIGHTING}
    uniform float shading;
    void main() { gl_FragColor = vec4(mix(color.rgb, lit(color.rgb, 0.14), shading), color.a); }`,
}

const RAMP = ERROR_COLORS.map(
  (color, k) => `rgb = mix(rgb, vec3(${color.join()}), clamp(at + 1.0 - ${k}.0, 0.0, 1.0));`,
)

/** Without gloss, which would change the hue. */
export const ERROR_TRIANGLES = {
  vert: `${PLACING}
    attribute vec3 position, normal;
    attribute float error;
    varying vec3 facing;
    varying float share;
    void main() {
      facing = (toEye * vec4(normal, 0.0)).xyz;
      share = error;
      gl_Position = projection * (toEye * vec4(position, 1.0));
    }`,
  frag: `${COLOURING}${LIGHTING}
    uniform float shading;
    varying float share;
    void main() {
      float at = abs(share) * ${ERROR_COLORS.length - 1}.0;
      vec3 rgb = vec3(0.0);
      ${RAMP.join('\n')}
      gl_FragColor = vec4(mix(rgb, lit(rgb, 0.0), shading), 1.0);
    }`,
}
