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
export const TRIANGLES = {
  vert: `${PLACING}
    attribute vec3 position, normal;
    varying vec3 facing;
    void main() {
      facing = (toEye * vec4(normal, 0.0)).xyz;
      gl_Position = projection * (toEye * vec4(position, 1.0));
    }`,
  frag: `${COLOURING}
    uniform float shading;
    varying vec3 facing;
    void main() {
      vec3 normal = facing / max(length(facing), 1e-6);
      // The winding decides, except where a mirror has turned it against the normal.
      if (normal.z < -0.15 || (normal.z < 0.15 && !gl_FrontFacing)) normal = -normal;
      vec3 key = normalize(vec3(-0.45, 0.65, 0.62));
      float light = 0.42 + 0.5 * max(dot(normal, key), 0.0) + 0.16 * normal.z
        + 0.14 * max(dot(normal, vec3(0.8, -0.45, 0.4)), 0.0);
      float gloss = 0.14 * pow(max(dot(normal, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 48.0);
      gl_FragColor = vec4(mix(color.rgb, color.rgb * light + gloss, shading), color.a);
    }`,
}
