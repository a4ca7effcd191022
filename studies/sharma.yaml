# yaml-language-server: $schema=study.schema.json
title: Sharma and Papadias (2004), Full-Rate Full-Diversity Linear Quasi-Orthogonal Space-Time Codes
notes:
  - >-
    The codes are those of equation (22). The i-th symbol of each partition, in the order of the indices, turns by
    (i − 1)π/M, and by 0.52 rad for M = 4 antennas.
  - A claim that starts with "Check" is not the paper's own; it tests an explanation.

defaults:
  mod: qpsk
  capacity: { snr: "0:3:30", precision: 0.002 }
quick:
  capacity: { precision: 0.005 }

runs:
  partitions:
    { command: analyze, sweep: { m: [2, 4, 8, 16, 32] }, code: "sharma:{m}", rotate: paper, label: Rotated }
  unrotated: { command: analyze, sweep: { m: [4, 8] }, code: "sharma:{m}", label: Unrotated }
  dropped:
    command: analyze
    sweep: { m: [3, 5, 6, 7] }
    code: "sharma:{m}"
    rotate: paper
    label: Columns dropped

  shannon: { command: capacity, tx: 8, sweep: { rx: [1, 2] }, label: Shannon capacity }
  quasi: { command: capacity, code: "sharma:8", sweep: { rx: [1, 2] }, label: Quasi-orthogonal }
  half-rate: { command: capacity, code: "half-rate:8", sweep: { rx: [1, 2] }, label: Orthogonal at rate 1/2 }

  m4: &curve
    code: "sharma:4"
    rotate: paper
    snr: "0:2:18"
    theory: true
    precision: 0.05
    maxBlocks: 1e7
    quick: { precision: 0.15 }
    label: 4 antennas
  m8:
    <<: *curve
    code: "sharma:8"
    snr: "0:2:16"
    precision: 0.1
    quick: { precision: 0.3 }
    label: 8 antennas
  m16:
    <<: *curve
    code: "sharma:16"
    snr: "0:2:12,13,14"
    precision: 0.15
    quick: { precision: 0.4 }
    label: 16 antennas
  m32:
    <<: *curve
    code: "sharma:32"
    snr: "0:2:12,13"
    precision: 0.2
    quick: { precision: 0.5 }
    label: 32 antennas
  awgn: { code: siso, channel: awgn, snr: "0:1:13", precision: 0.1, maxBlocks: 1e8, label: No fading }

  # Two codewords of the 4×4 code, so the block error rate is one pairwise error probability.
  pair:
    sweep: { theta: [0, 0.52] }
    code: |
      z = exp(j*{theta})*s1
      [ s1  0    0    z
        0   s1* -z*   0
        0  -z*   s1*  0
        z   0    0    s1 ]
    mod: bpsk
    snr: "0:4:16"
    theory: true
    precision: 0.02
    maxBlocks: 1e8
    quick: { precision: 0.04, maxBlocks: 1e7 }
    label: "θ = {theta}"
  bound:
    sweep: { code: [jafarkhani, jafarkhani-8], rx: [1, 2] }
    snr: [50, 60]
    theory: true
    blocks: 1 # Only the closed form is used.
    label: "{code}, N = {rx}, unrotated"
  bound-4-rotated: &turned
    code: jafarkhani
    rotate: "0,0,0.52,0.52"
    sweep: { rx: [1, 2] }
    snr: [50, 60]
    theory: true
    blocks: 1
    label: "jafarkhani, N = {rx}, rotated"
  bound-8-rotated:
    <<: *turned
    code: jafarkhani-8
    rotate: "0,0,0,0.52,0.52,0.52"
    label: "jafarkhani-8, N = {rx}, rotated"

figures:
  table-1:
    title: "Table 1: the first partition"
    show: partitions
    x: m
    columns: [antennas, delay, rate, groups.0]
    claims:
      - says: The first partition holds the listed symbols, for 2 to 32 antennas.
        value: partitions/groups.0
        equals:
          - [1]
          - [1, 4]
          - [1, 4, 6, 7]
          - [1, 4, 6, 7, 10, 11, 13, 16]
          - [1, 4, 6, 7, 10, 11, 13, 16, 18, 19, 21, 24, 25, 28, 30, 31]
      - says: The symbols decode in two halves.
        value: partitions/groups.length
        equals: 2
      - says: The rate is 1.
        value: partitions/rate
        equals: 1
      - says: The codes are square, so their delay is the least possible.
        ratio: [partitions/delay, partitions/antennas]
        equals: 1

  diversity:
    title: "Propositions 5 and 6: diversity and coding gain"
    show: [unrotated, partitions, dropped]
    x: m
    columns: [antennas, minRank, exact.minRank, minDet]
    claims:
      - says: Without rotation the codes lack full diversity.
        ratio: [unrotated/minRank, unrotated/antennas]
        below: 1
      - says: With the rotation they have it, up to 16 antennas.
        ratio: [partitions/minRank, partitions/antennas]
        to: 16
        equals: 1
      - says: So has the code for 32 antennas.
        value: partitions-32/minRank
        equals: 32
        why: A half has 9^16 differences, too many to try, so only an upper bound on the rank is known.
      - says: Dropping columns gives full diversity for other antenna counts (tried with 3, 5, 6 and 7).
        ratio: [dropped/minRank, dropped/antennas]
        equals: 1
      - says: >-
          The coding gain is the d²min of Proposition 5. For four antennas that is 0.529, which makes the least
          determinant 0.279.
        value: partitions-4/minDet
        equals: 0.279
        within: 0.001
        why: >-
          d²min is only a lower bound. The determinant has two factors, which are never both at their least. The
          gain is the square root of the least determinant, 1.988.

  figure-1:
    title: "Figure 1: capacity with 8 transmit antennas and 1 receive antenna"
    show: [shannon-1, quasi-1, half-rate-1]
    y: capacity
    claims:
      - says: The quasi-orthogonal code comes close to the Shannon capacity (taken as over 85% of it).
        ratio: [quasi-1, shannon-1]
        above: 0.85
      - says: It carries more than the orthogonal code.
        ratio: [quasi-1, half-rate-1]
        above: 1

  figure-2:
    title: "Figure 2: capacity with 8 transmit and 2 receive antennas"
    show: [shannon-2, quasi-2, half-rate-2]
    y: capacity
    claims:
      - says: With two receive antennas the code is further from the Shannon capacity.
        difference: [{ ratio: [quasi-1, shannon-1] }, { ratio: [quasi-2, shannon-2] }]
        above: 0
      - says: It still carries much more than the orthogonal code (taken as a quarter more).
        ratio: [quasi-2, half-rate-2]
        above: 1.25

  pairwise:
    title: "Section 5: the pairwise error probability"
    notes: >-
      The pair is (z1, z2) = (√2, √2) against its negative, with θ = 0 and 0.52 rad. The claimed values are integrals
      (45), with δ1 and δ2 as equation (38) implies them: the factor j beside (42) is left out. The diversity is the
      slope, from 50 to 60 dB, of the sum of all pairs' exact error probabilities.
    show: pair
    guides: { Integral (45): theory.exact.ber }
    y: ber
    yLabel: Pairwise error probability
    claims:
      - says: Integral (45) is the exact pairwise error probability (at 0, 4, 8 and 12 dB, for each θ).
        value: pair/theory.exact.ber
        to: 12
        equals:
          [0.0237103, 0.00548331, 0.0010367, 0.000177192, 0.0188234, 0.0030516, 0.00028902, 0.0000164879]
        within: 1e-7
      - says: "Check: a simulation of the two codewords agrees with it (within 10%, up to 12 dB)."
        ratio: [pair, pair/theory.exact.ber]
        to: 12
        equals: 1
        within: 0.1
      - says: Unrotated, the 4×4 and 8×8 codes have diversity MN/2, for N = 1 and 2 receive antennas.
        slope: bound/theory.unionBound.bler
        equals: [2, 4, 4, 8]
        within: 0.01
      - says: Rotated, they have diversity MN.
        slope: [bound-4-rotated/theory.unionBound.bler, bound-8-rotated/theory.unionBound.bler]
        equals: [4, 8, 8, 16]
        within: 0.01

  figure-3:
    title: "Figure 3: symbol error rates with QPSK and one receive antenna"
    notes: >-
      Each half is decoded by itself, by exact ML. The ideal code is an orthogonal one of rate 1, which does not exist.
      The text draws no figures from this plot, so the claims are its evident message, taken at an SER of 1e-4.
    show: [m4, m8, m16, m32, awgn]
    guides: { Ideal code: theory.ideal.ser }
    y: ser
    claims:
      - says: 8 antennas are better than 4.
        gap: [m8, m4]
        level: 1e-4
        above: 0
      - says: 16 are better than 8.
        gap: [m16, m8]
        level: 1e-4
        above: 0
      - says: 32 are better than 16.
        gap: [m32, m16]
        level: 1e-4
        above: 0
      - says: Each code stays near its ideal one (taken as 2 dB).
        difference:
          - { reach: [m4, m8, m16, m32], level: 1e-4 }
          - {
              reach: [m4/theory.ideal.ser, m8/theory.ideal.ser, m16/theory.ideal.ser, m32/theory.ideal.ser],
              level: 1e-4,
            }
        below: 2
      - says: None does as well as a channel without fading.
        gap: [awgn, m4, m8, m16, m32]
        level: 1e-4
        above: 0
