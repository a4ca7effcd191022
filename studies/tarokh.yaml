# yaml-language-server: $schema=study.schema.json
title: Tarokh, Jafarkhani and Calderbank (1999), Space-Time Block Codes from Orthogonal Designs
notes:
  - >-
    The paper has theorems and no simulations. Each design is built as it prescribes, for up to 16 antennas, and its
    properties are then derived from the matrix. That confirms the constructions. It cannot prove that nothing
    shorter exists: there the delays are set against the Hurwitz–Radon bound, ρ(2^(4c+d)·odd) = 8c + 2^d.
  - A claim that starts with "Check" is not the paper's own; it tests an explanation.

defaults:
  simulate: { mod: qpsk, snr: "0:2:16", theory: true, precision: 0.02, maxBlocks: 2e7 }
quick:
  simulate: { precision: 0.03, maxBlocks: 2e6 }

runs:
  real: { command: analyze, sweep: { n: "2:16" }, code: "real:{n}", mod: bpsk, label: Real design }
  half-rate: { command: analyze, sweep: { n: "2:16" }, code: "half-rate:{n}", label: Complex design }
  alamouti: { command: analyze, code: alamouti, label: Alamouti }
  real-4-complex: { command: analyze, code: "real:4", mod: qpsk, label: "real:4 with QPSK" }
  mended: { command: analyze, sweep: { n: [3, 4] }, code: "tarokh-h{n}", label: "tarokh-h{n}" }
  printed-40:
    command: analyze
    label: (40) without conjugates of x3
    code: |
      a = x3/sqrt(2)
      [ x1,   x2,   a,                         a
       -x2*,  x1*,  a,                        -a
        a,    a,    (-x1 - x1' + x2 - x2')/2,  (-x2 - x2' + x1 - x1')/2
        a,   -a,    (x2 + x2' + x1 - x1')/2,  -(x1 + x1' + x2 - x2')/2 ]
  errors: { sweep: { code: [alamouti, tarokh-h3, tarokh-h4, "half-rate:4"] }, label: "{code}" }
  errors-2-rx: { code: alamouti, rx: 2, label: "alamouti, 2 receive antennas" }

figures:
  real-designs:
    title: "Sections III and IV: real designs"
    show: real
    x: n
    columns: [antennas, delay, symbols, rate, orthogonal, minRank]
    claims:
      - says: There is a real orthogonal design for any number of antennas.
        value: real/orthogonal
        equals: true
      - says: Each has rate 1.
        value: real/rate
        equals: 1
      - says: Each has full diversity.
        ratio: [real/minRank, real/antennas]
        equals: 1
      - says: Each symbol decodes by itself.
        ratio: [real/groups.length, real/symbols]
        equals: 1

  delays:
    title: "Theorem 4.1.2: delays against the Hurwitz–Radon bound"
    show:
      - { of: real/delay, label: "Real, rate 1" }
      - { of: half-rate/delay, label: "Complex, rate 1/2" }
      - { of: real/antennas, label: A square design }
    x: n
    xLabel: Transmit antennas
    yLabel: Delay (channel uses)
    scale: log
    claims:
      - says: A real design's delay is the least p for which ρ(p) reaches the number of antennas.
        value: real/delay
        equals: [2, 4, 4, 8, 8, 8, 8, 16, 32, 64, 64, 128, 128, 128, 128]
      - says: The designs for 2, 4 and 8 antennas are square.
        value: [real-2/delay, real-4/delay, real-8/delay]
        equals: [2, 4, 8]
      - says: None past 8 antennas is square.
        difference: [real/delay, real/antennas]
        from: 9
        above: 0
      - says: The complex design of rate 1/2 takes twice as long.
        ratio: [half-rate/delay, real/delay]
        equals: 2

  complex-designs:
    title: "Section V: complex designs"
    show: [alamouti, real-4-complex, half-rate]
    x: n
    columns: [antennas, delay, symbols, rate, orthogonal, minRank]
    claims:
      - says: For two antennas a square complex design has rate 1 and full diversity.
        value: [alamouti/general.orthogonal, alamouti/rate, alamouti/minRank]
        equals: [true, 1, 2]
      - says: "Check: the real 4×4 design is no longer orthogonal with complex symbols."
        value: real-4-complex/orthogonal
        equals: false
      - says: A real design above its conjugate is orthogonal for any complex symbols.
        value: half-rate/general.orthogonal
        equals: true
      - says: It has rate 1/2.
        value: half-rate/rate
        equals: 0.5
      - says: It has full diversity.
        ratio: [half-rate/minRank, half-rate/antennas]
        equals: 1

  sporadic:
    title: "Equations (39) and (40): rate 3/4 for three and four antennas"
    notes: >-
      The matrices were read from a machine transcription of the paper, in which (40) never conjugates x3. The
      catalogue's tarokh-h4 conjugates it in rows 3 and 4, and tarokh-h3 is its first three columns.
    show: [printed-40, mended]
    columns: [antennas, delay, rate, orthogonal, minRank]
    claims:
      - says: Matrix (40), as transcribed, is orthogonal.
        value: printed-40/orthogonal
        equals: true
        why: Two rows lack a conjugate. The slip may be the transcription's, not the paper's.
      - says: With the conjugates, both designs are orthogonal.
        value: mended/general.orthogonal
        equals: true
      - says: They have rate 3/4 and full diversity.
        value: [mended/rate, mended/minRank]
        equals: [0.75, 0.75, 3, 4]

  diversity:
    title: "Theorem 3.2.1: the diversity is the product of the antenna counts"
    notes: >-
      QPSK with ML detection. The ideal code is maximal-ratio combining of Nt·Nr branches at the same energy for
      each symbol, whose diversity is known to be Nt·Nr.
    show: [errors, errors-2-rx]
    claims:
      - says: Each design errs as maximal-ratio combining does (within 10%, taken up to 10 dB).
        ratio: [errors/ser, errors/theory.ideal.ser]
        to: 10
        equals: 1
        within: 0.1
      - says: So does Alamouti's with two receive antennas.
        ratio: [errors-2-rx/ser, errors-2-rx/theory.ideal.ser]
        to: 10
        equals: 1
        within: 0.1
