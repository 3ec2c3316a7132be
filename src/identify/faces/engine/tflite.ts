import * as tf from '@tensorflow/tfjs-core'
import { Table } from './flatbuffer'

/** Takes one picture of any size that the network's strides divide; gives its outputs, flat. */
export type Network = (rgb: Float32Array, width: number, height: number) => Float32Array[]

type Layer = (x: tf.Tensor4D, other: tf.Tensor4D) => tf.Tensor4D
/** Makes a layer from its options and from its constant inputs, by position. */
type Builder = (options: Options, constant: (position: number) => tf.Tensor4D) => Layer
type Options = Pick<Table, 'byte' | 'int'>

const DEQUANTIZE = 6
const NO_OPTIONS: Options = { byte: () => 0, int: () => 0 }

function windowOf(options: Options): { pad: 'same' | 'valid'; strides: [number, number] } {
  return { pad: options.byte(0) ? 'valid' : 'same', strides: [options.int(2), options.int(1)] }
}

function activationOf(code: number): 'linear' | 'relu' {
  if (code > 1) throw new Error(`Unsupported activation ${code}.`)
  return code ? 'relu' : 'linear'
}

function convolution(depthwise: boolean): Builder {
  return (options, constant) => {
    const filter = tf.transpose(constant(1), [1, 2, 3, 0])
    const activation = activationOf(options.byte(depthwise ? 4 : 3))
    const settings = { ...windowOf(options), filter, bias: constant(2), activation }
    return x => (depthwise ? tf.fused.depthwiseConv2d : tf.fused.conv2d)({ x, ...settings })
  }
}

/** The operators of the two MediaPipe models, by their code in TensorFlow Lite's schema. */
const BUILDERS: Record<number, Builder> = {
  0: options =>
    activationOf(options.byte(0)) === 'relu'
      ? (x, other) => tf.relu(tf.add<tf.Tensor4D>(x, other))
      : (x, other) => tf.add(x, other),
  3: convolution(false),
  4: convolution(true),
  17: options => {
    const { strides, pad } = windowOf(options)
    return x => tf.maxPool(x, [options.int(4), options.int(3)], strides, pad)
  },
  19: () => x => tf.relu(x),
  // Reshape: outputs are read flat, and it would pin the size of the input.
  22: () => x => tf.clone(x),
  // Resize, which always doubles.
  23: options => x =>
    tf.image.resizeBilinear(
      x,
      [2 * x.shape[1], 2 * x.shape[2]],
      options.byte(2) > 0,
      options.byte(3) > 0
    ),
  34: (_, constant) => {
    const paddings = constant(1).arraySync() as unknown as [number, number][]
    return x => tf.pad(x, paddings)
  },
  54: (_, constant) => {
    const slopes = constant(1)
    return x => tf.prelu(x, slopes)
  }
}

/** Moves each half's bits to their place in a float; the factor mends the exponent's bias. */
function halvesToFloats(halves: Uint16Array): Float32Array {
  const bits = new Uint32Array(halves).map(
    half => ((half & 0x8000) << 16) | ((half & 0x7fff) << 13)
  )
  return new Float32Array(bits.buffer).map(value => value * 2 ** 112)
}

function need<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`The model lacks ${what}.`)
  return value
}

/** Runs a TensorFlow Lite file on TensorFlow.js, so that all three models share one runtime. */
export function loadNetwork(bytes: Uint8Array): Network {
  const model = Table.root(bytes)
  const codes = model.tables(1).map(code => Math.max(code.byte(0), code.int(3)))
  const buffers = model.tables(4)
  const graph = need(model.tables(2)[0], 'a graph')
  const tensors = graph.tables(0)
  const operators = graph.tables(3).map(operator => ({
    code: need(codes[operator.int(0)], 'a code'),
    inputs: operator.ints(1),
    output: need(operator.ints(2)[0], 'an output'),
    options: operator.table(4) ?? NO_OPTIONS
  }))
  const halves = new Map(
    operators.filter(({ code }) => code === DEQUANTIZE).map(op => [op.output, op.inputs[0]])
  )

  function constant(index: number): tf.Tensor4D {
    const tensor = need(tensors[halves.get(index) ?? index], 'a tensor')
    const data = need(buffers[tensor.int(2)], 'a buffer').bytes(0)
    const values =
      tensor.byte(1) === 1
        ? halvesToFloats(new Uint16Array(data))
        : new (tensor.byte(1) === 2 ? Int32Array : Float32Array)(data as ArrayBuffer)
    return tf.tensor<tf.Rank>(values, tensor.ints(0)) as tf.Tensor4D
  }

  const steps = operators
    .filter(({ code }) => code !== DEQUANTIZE)
    .map(({ code, inputs, output, options }) => {
      const build = need(BUILDERS[code], `operator ${code}`)
      const layer = build(options, position => constant(need(inputs[position], 'an input')))
      return { inputs, output, layer }
    })
  const lastUse = new Map(steps.flatMap(step => step.inputs.map(input => [input, step] as const)))

  return (rgb, width, height) => {
    const live = new Map([[graph.ints(1)[0], tf.tensor4d(rgb, [1, height, width, 3])]])
    try {
      for (const step of steps) {
        const x = need(live.get(step.inputs[0]), 'an input')
        const other = live.get(step.inputs[1]) ?? x
        live.set(
          step.output,
          tf.tidy(() => step.layer(x, other))
        )
        // A large picture's layers would not all fit in memory.
        for (const input of step.inputs) if (lastUse.get(input) === step) live.get(input)?.dispose()
      }
      return graph.ints(2).map(index => need(live.get(index), 'an output').dataSync<'float32'>())
    } finally {
      tf.dispose([...live.values()])
    }
  }
}
