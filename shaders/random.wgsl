// Random numbers. src/math/random.ts draws the same ones in float64.
// Threefry4x32-20 (Salmon, Moraes, Dror and Shaw, 2011) turns a key and a counter into the state of
// xoshiro128** (Blackman and Vigna, 2021), which then serves one short run of samples.

var<private> generator: vec4u;

fn rotate_left(x: u32, bits: u32) -> u32 {
  return (x << bits) | (x >> (32u - bits));
}

// Two rounds of Threefry, with their four rotation distances.
fn mix_twice(words: vec4u, bits: vec4u) -> vec4u {
  var x = words;
  x[0] += x[1];
  x[1] = rotate_left(x[1], bits[0]) ^ x[0];
  x[2] += x[3];
  x[3] = rotate_left(x[3], bits[1]) ^ x[2];
  x[0] += x[3];
  x[3] = rotate_left(x[3], bits[2]) ^ x[0];
  x[2] += x[1];
  x[1] = rotate_left(x[1], bits[3]) ^ x[2];
  return x;
}

fn mix_odd(x: vec4u) -> vec4u {
  return mix_twice(mix_twice(x, vec4u(10, 26, 11, 21)), vec4u(13, 27, 23, 5));
}

fn mix_even(x: vec4u) -> vec4u {
  return mix_twice(mix_twice(x, vec4u(6, 20, 17, 11)), vec4u(25, 10, 18, 20));
}

fn threefry(counter: vec4u, key: vec4u) -> vec4u {
  let parity = 0x1bd11bdau ^ key[0] ^ key[1] ^ key[2] ^ key[3];
  var x = counter + key;
  x = mix_odd(x) + vec4u(key[1], key[2], key[3], parity + 1u);
  x = mix_even(x) + vec4u(key[2], key[3], parity, key[0] + 2u);
  x = mix_odd(x) + vec4u(key[3], parity, key[0], key[1] + 3u);
  x = mix_even(x) + vec4u(parity, key[0], key[1], key[2] + 4u);
  return mix_odd(x) + vec4u(key[0], key[1], key[2], key[3] + 5u);
}

// 32 uniform bits.
fn random_word() -> u32 {
  let s = generator;
  let third = s[2] ^ s[0];
  let fourth = s[3] ^ s[1];
  generator = vec4u(s[0] ^ fourth, s[1] ^ third, third ^ (s[1] << 9u), rotate_left(fourth, 11u));
  return rotate_left(s[1] * 5u, 7u) * 9u;
}

// The uniform u = (word + ½)/2³², less 1 if it is above ½. So f32 keeps its distance from either end.
fn centred_uniform(word: u32) -> f32 {
  return f32(bitcast<i32>(word)) * 0x1p-32f + 0x1p-33f;
}

fn wrap_uniform(centred: f32) -> f32 {
  return centred + select(0.0, 1.0, centred < 0.0);
}

// −ln u to a relative 4·10⁻⁷, for u in (0, 1]. Deep fades come from u near 1, where `log` has no relative
// accuracy, and there `less_one` must be u − 1. The polynomial serves mantissas from √½ to √2.
fn minus_log(u: f32, less_one: f32) -> f32 {
  let exponent = (bitcast<i32>(u) - 0x3f3504f3) >> 23u;
  let x = select(bitcast<f32>(bitcast<i32>(u) - (exponent << 23u)) - 1.0, less_one, exponent == 0);
  let x2 = x * x;
  let high = (0.199290571 - 0.171323873 * x) + x2 * (0.15984096 - 0.101885865 * x);
  let low = (1.0 - 0.500000912 * x) + x2 * (0.333341136 - 0.249824512 * x);
  return -0.69314718 * f32(exponent) - x * (low + x2 * x2 * high);
}

fn exponential(word: u32) -> f32 {
  let centred = centred_uniform(word);
  return minus_log(wrap_uniform(centred), centred);
}

// A uniform point of the unit circle. WGSL promises `sin` and `cos` only to 2⁻¹¹, so these are polynomials,
// good to 10⁻⁶ on the right half of the circle. The top bit chooses the half.
fn unit_phasor(word: u32) -> vec2f {
  let t = f32(bitcast<i32>(word << 1u)) * 0x1p-31f;
  let t2 = t * t;
  let sine = t * (1.57079099 + t2 * (-0.645892663 + t2 * (0.0794339708 + t2 * -0.00433288165)));
  let cosine = 0.999999953 + t2 * (-1.23369821 + t2 * (0.25365071 + t2 * (-0.0208105714 + t2 * 0.000858162543)));
  return vec2f(bitcast<f32>(bitcast<u32>(cosine) ^ (word & 0x80000000u)), sine);
}

// CN(0, 1) by Box and Muller's method, from two words. The tail ends at |z|² = 22.9, a chance of 2⁻³³.
fn random_gaussian() -> vec2f {
  let radius = sqrt(exponential(random_word()));
  return radius * unit_phasor(random_word());
}
