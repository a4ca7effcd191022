// White Gaussian vectors w, tilted by exp(−‖M·w + m‖²). shaders/tilt.wgsl is its twin.
// ‖w‖² + ‖M·w + m‖² = ‖R·w + z‖² + rest, with R upper triangular, so the tilted w is R⁻¹(ξ − z) for white ξ.
// Complex vectors hold real and imaginary parts in turn.

export interface Tilt {
  /** [M m], by columns. */
  columns: Float64Array[];
  /** Finds R and z for [gain·M  mean·m]. It returns the tilt's mean under the white law, as a logarithm. */
  factorise(gain: number, mean: number): number;
  /** Turns ξ into R⁻¹(ξ − z), and returns the logarithm of the white density over the tilted one there. */
  apply(vector: Float64Array): number;
}

export function energyOf(vector: Float64Array): number {
  let total = 0;
  for (let i = 0; i < vector.length; i++) total += vector[i] * vector[i];
  return total;
}

export function createTilt(rows: number, size: number): Tilt {
  const columns = Array.from({ length: size + 1 }, () => new Float64Array(2 * rows));
  const factor = Array.from({ length: size }, () => new Float64Array(2 * size + 2));
  const row = new Float64Array(2 * size + 2);
  let logDeterminant = 0;

  /** Givens rotations keep the small singular values, which MᴴM would round away. */
  function absorbRow(): void {
    for (let k = 0; k < size; k++) {
      const upper = factor[k];
      const length = Math.sqrt(upper[2 * k] ** 2 + row[2 * k] ** 2 + row[2 * k + 1] ** 2);
      const cosine = upper[2 * k] / length;
      const re = row[2 * k] / length;
      const im = row[2 * k + 1] / length;
      upper[2 * k] = length;
      for (let j = 2 * k + 2; j < row.length; j += 2) {
        const x = upper[j];
        const y = upper[j + 1];
        upper[j] = cosine * x + re * row[j] + im * row[j + 1];
        upper[j + 1] = cosine * y + re * row[j + 1] - im * row[j];
        row[j] = cosine * row[j] - re * x + im * y;
        row[j + 1] = cosine * row[j + 1] - re * y - im * x;
      }
    }
  }

  function factorise(gain: number, mean: number): number {
    for (let k = 0; k < size; k++) for (let j = 0; j < row.length; j++) factor[k][j] = Number(j === 2 * k);
    let rest = 0;
    for (let at = 0; at < 2 * rows; at += 2) {
      for (let j = 0; j <= size; j++) {
        row[2 * j] = (j < size ? gain : mean) * columns[j][at];
        row[2 * j + 1] = (j < size ? gain : mean) * columns[j][at + 1];
      }
      absorbRow();
      rest += row[2 * size] ** 2 + row[2 * size + 1] ** 2;
    }
    logDeterminant = 0;
    for (let k = 0; k < size; k++) logDeterminant += 2 * Math.log(factor[k][2 * k]);
    return -logDeterminant - rest;
  }

  function apply(vector: Float64Array): number {
    const before = energyOf(vector);
    for (let k = size - 1; k >= 0; k--) {
      const upper = factor[k];
      let re = vector[2 * k] - upper[2 * size];
      let im = vector[2 * k + 1] - upper[2 * size + 1];
      for (let j = 2 * k + 2; j < 2 * size; j += 2) {
        re -= upper[j] * vector[j] - upper[j + 1] * vector[j + 1];
        im -= upper[j] * vector[j + 1] + upper[j + 1] * vector[j];
      }
      vector[2 * k] = re / upper[2 * k];
      vector[2 * k + 1] = im / upper[2 * k];
    }
    return before - energyOf(vector) - logDeterminant;
  }

  return { columns, factorise, apply };
}
