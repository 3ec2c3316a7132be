import * as tf from '@tensorflow/tfjs-core'

export const CHIP_SIDE = 150
const MEAN_COLOUR = [122.782, 117.001, 104.298]

/** dlib's ResNet, stage by stage. A `down` block halves the picture and widens it. */
const BLOCKS = [
  ...['32_1', '32_2', '32_3'],
  ...['64_down', '64_1', '64_2', '64_3'],
  ...['128_down', '128_1', '128_2'],
  ...['256_down', '256_1', '256_2', '256_down_out']
]

/** From an aligned face, in RGB, to 128 numbers that lie close together for one person. */
export type Recogniser = (chip: Float32Array) => Float32Array

type Layer = (x: tf.Tensor4D) => tf.Tensor4D

export function loadRecogniser(manifest: Uint8Array, data: Uint8Array): Recogniser {
  const groups = JSON.parse(new TextDecoder().decode(manifest)) as tf.io.WeightsManifestConfig
  const weights = tf.io.decodeWeights(
    [new Uint8Array(data).buffer],
    groups.flatMap(group => group.weights)
  )
  const weight = (name: string): tf.Tensor => {
    const tensor = weights[name]
    if (!tensor) throw new Error(`The recogniser lacks ${name}.`)
    return tensor
  }

  /** A convolution with the scaling that follows it folded in. */
  function convolution(name: string, down: boolean, activation: 'relu' | 'linear'): Layer {
    const scale = weight(`${name}/scale/weights`)
    const filter = tf.mul<tf.Tensor4D>(weight(`${name}/conv/filters`), scale)
    const bias = tf.add(tf.mul(weight(`${name}/conv/bias`), scale), weight(`${name}/scale/biases`))
    const [strides, pad] = down ? ([2, 'valid'] as const) : ([1, 'same'] as const)
    return x => tf.fused.conv2d({ x, filter, bias, strides, pad, activation })
  }

  const stem = convolution('conv32_down', true, 'relu')
  const blocks = BLOCKS.map((block): Layer => {
    const down = block.includes('down')
    const first = convolution(`conv${block}/conv1`, down, 'relu')
    const second = convolution(`conv${block}/conv2`, false, 'linear')
    return x => tf.relu(addPadded(second(first(x)), down ? tf.avgPool(x, 2, 2, 'valid') : x))
  })
  const projection = tf.clone(weight('fc'))
  tf.dispose(weights)

  return chip =>
    tf.tidy(() => {
      const centred = chip.map((value, index) => (value - (MEAN_COLOUR[index % 3] ?? 0)) / 256)
      const start = stem(tf.tensor4d(centred, [1, CHIP_SIDE, CHIP_SIDE, 3]))
      const end = blocks.reduce((x, block) => block(x), tf.maxPool(start, 3, 2, 'valid'))
      return tf.matMul(tf.mean(end, [1, 2]), projection).dataSync<'float32'>()
    })
}

/** dlib adds tensors of different shapes as though the smaller ended in zeros. */
function addPadded(a: tf.Tensor4D, b: tf.Tensor4D): tf.Tensor4D {
  const grow = (x: tf.Tensor4D, other: tf.Tensor4D): tf.Tensor4D => {
    const missing = x.shape.map((size, axis) => Math.max(0, (other.shape[axis] ?? 0) - size))
    return missing.some(Boolean)
      ? tf.pad(
          x,
          missing.map(size => [0, size])
        )
      : x
  }
  return tf.add(grow(a, b), grow(b, a))
}
