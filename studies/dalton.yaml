# yaml-language-server: $schema=study.schema.json
title: Dalton (2002), New Orthogonal Space-Time Block Codes with Full Diversity
notes:
  - >-
    Error rates are symbol error rates against Eb/N0, since chapter IV scales the energy by η/Nt. There is one
    receive antenna, the channel is drawn anew for each block, and detection is ML unless a figure says otherwise.
    The axis is not stated in the text: it runs from 0 to 22 dB here, and a claim with no range is tested on all of it.
  - >-
    The thesis names its rivals without writing them out. They are the catalogue's papadias, abba and lcp:4 with
    unrotated QPSK, and half-rate:4 with 16-QAM. MRC is the closed form for four branches that share the power.
  - >-
    A crossing read from a plot may be off by 1 dB, and a gap given as "about" by 0.5 dB. A claim that starts
    with "Check" is not the thesis's own: it tests an explanation.

defaults:
  mod: qpsk
  simulate: { ebn0: "0:2:22", sampling: importance, precision: 0.01, maxBlocks: 1e8 }
  capacity: { snr: "0:2:30", precision: 0.001 }
quick:
  simulate: { precision: 0.05, maxBlocks: 1e7 }
  capacity: { precision: 0.005 }

runs:
  mimo:
    { command: capacity, sweep: { n: [1, 2, 4, 8] }, tx: "{n}", rx: "{n}", snr: "0:5:30", label: "{n}×{n}" }
  capacity-4x1: { command: capacity, tx: 4, label: 4×1 channel }
  capacity-class-2: { command: capacity, code: dalton-2, label: Class II }
  capacity-sttd-otd: { command: capacity, code: sttd-otd, seed: 2, label: STTD-OTD }

  facts-1: { command: analyze, code: dalton-1, label: Unrotated }
  facts-1-table: { command: analyze, code: dalton-1, rotate: "[0,1,2,3]pi/16", label: "[0,1,2,3]π/16" }
  facts-1-first: { command: analyze, code: dalton-1, rotate: "[0,1,3,5]pi/8", label: "[0,1,3,5]π/8" }
  facts-1-best: { command: analyze, code: dalton-1, rotate: "[0,0,32,19]pi/128", label: "[0,0,32,19]π/128" }
  facts-1-bpsk:
    { command: analyze, code: dalton-1, mod: bpsk, rotate: "[0,0,1,1]pi/2", label: "BPSK, [0,0,1,1]π/2" }
  facts-1-expurgated:
    { command: analyze, code: dalton-1, rotate: "[0,1,2,3]pi/16", expurgate: true, label: "[0,1,2,3]π/16" }
  search-1: { command: search, code: dalton-1, step: pi/4096, label: The π/4096 grid }

  facts-2-pam:
    { command: analyze, code: dalton-2, mod: 4pam, rotate: "[0,1,0,1]pi/2", label: "Class II, 4-PAM" }
  facts-2-qpsk: { command: analyze, code: dalton-2, rotate: "[0,1,0,1]pi/4", label: "Class II, QPSK" }
  facts-2-8psk:
    { command: analyze, code: dalton-2, mod: 8psk, rotate: "[0,1,0,1]pi/8", label: "Class II, 8-PSK" }
  facts-papadias: { command: analyze, code: papadias, rotate: "[0,0,1,1]pi/4", label: "Papadias, rotated" }
  facts-sttd-otd: { command: analyze, code: sttd-otd, label: STTD-OTD }
  turned:
    command: analyze
    code: dalton-2
    sweep: { phi: "0:2.5:90" }
    rotate: "0,{phi}deg,0,{phi}deg"
    label: Class II

  papadias: { code: papadias, label: Papadias }
  abba: { code: abba, seed: 2, theory: true, label: ABBA }
  sttd-otd: { code: sttd-otd, label: STTD-OTD }
  half-rate: { code: "half-rate:4", mod: 16qam, label: "Rate 1/2, 16-QAM" }
  lcp: { code: "lcp:4", label: Constellation-rotating }
  class-1: { code: dalton-1, label: Class I }
  class-1-rotated: { code: dalton-1, rotate: "[0,0,32,19]pi/128", label: "Class I, rotated" }
  class-2-pam: { code: dalton-2, mod: 4pam, rotate: "[0,1,0,1]pi/2", label: "Class II, 4-PAM" }
  class-2: { code: dalton-2, rotate: "[0,1,0,1]pi/4", label: Class II }
  class-2-linear:
    code: dalton-2
    rotate: "[0,1,0,1]pi/4"
    sampling: plain
    sweep: { detector: [zf, mmse] }
    label: "Class II, {detector}"
  known: { code: dalton-2, mod: bpsk, rotate: "[0,1,0,1]pi/2", ebn0: "0:2:16", label: Known fading }
  pilots:
    code: dalton-2
    mod: bpsk
    rotate: "[0,1,0,1]pi/2"
    ebn0: "0:2:16"
    sampling: plain
    frame: 14
    sweep: { pilots: [1, 2, 4, 7, 10] }
    maxBlocks: 3e7
    quick: { maxBlocks: 2e6 }
    label: "{pilots} of 14 pilots"

figures:
  figure-2:
    title: "Figure 2: capacity with as many receive as transmit antennas"
    notes: The antenna counts are not stated in the text. These are 1, 2, 4 and 8.
    show: mimo
    y: capacity
    claims:
      - says: Capacity grows steeply with the antennas (taken as over half as much again from 1×1 to 2×2).
        ratio: [mimo-2, mimo-1]
        above: 1.5
      - says: It goes on doing so (the same from 4×4 to 8×8).
        ratio: [mimo-8, mimo-4]
        above: 1.5

  failing-pairs:
    title: "Section II.E: failing pairs and diversity products of class I"
    notes: QPSK has unit energy, and its points are 1, j, −1 and −j before rotation.
    show: [facts-1, facts-1-table, facts-1-first, facts-1-best, facts-1-bpsk]
    columns: [linear, orthogonal, minRank, failingPairs, minDet, diversityProduct]
    claims:
      - says: Class I is orthogonal with QPSK, at any of these rotations.
        value:
          [facts-1/orthogonal, facts-1-table/orthogonal, facts-1-first/orthogonal, facts-1-best/orthogonal]
        equals: true
      - says: With BPSK turned by [0,0,1,1]π/2 it is linear and orthogonal, and has full rate and rank 4.
        value: [facts-1-bpsk/linear, facts-1-bpsk/orthogonal, facts-1-bpsk/rate, facts-1-bpsk/minRank]
        equals: [true, true, 1, 4]
      - says: Unrotated QPSK has 384 failing pairs.
        value: facts-1/failingPairs
        equals: 384
      - says: At [0,1,3,5]π/8 no pair fails.
        value: facts-1-first/failingPairs
        equals: 0
      - says: At [0,1,3,5]π/8 the diversity product is 0.0058.
        value: facts-1-first/diversityProduct
        equals: 0.0058
        within: 0.00005
        why: &printed The printed figure is a quarter of the least determinant, without the fourth root of equation (1.2).
      - says: At [0,0,32,19]π/128 the diversity product is 0.403775.
        value: facts-1-best/diversityProduct
        equals: 0.403775
        within: 0.000001
        why: *printed
      - says: "Check: the least determinant at [0,1,3,5]π/8 is four times the printed 0.0058."
        value: facts-1-first/minDet
        equals: 0.0232
        within: 0.0002
      - says: "Check: the least determinant at [0,0,32,19]π/128 is four times the printed 0.403775."
        value: facts-1-best/minDet
        equals: 1.6151
        within: 0.000004

  search:
    title: "Section II.E: the search over all rotations in steps of π/4096"
    show: search-1
    claims:
      - says: No rotation on the grid beats [0,0,32,19]π/128.
        ratio: [search-1/best.minDet, facts-1-best/minDet]
        equals: 1
      - says: "Check: the search has ruled out every other grid point."
        value: search-1/exhaustive
        equals: true

  figure-3:
    title: "Figure 3: class II with PAM symbols"
    notes: The size is not stated in the text. This is 4-PAM, turned by [0,1,0,1]π/2.
    show: facts-2-pam
    claims:
      - says: With turned PAM the code is an orthogonal design of full rate and rank 4.
        value: [facts-2-pam/linear, facts-2-pam/orthogonal, facts-2-pam/rate, facts-2-pam/minRank]
        equals: [true, true, 1, 4]
      - says: Its symbols decode one by one.
        value: facts-2-pam/groups
        equals: [[1], [2], [3], [4]]
      - says: An antenna sends the 16 points of a QAM.
        value: facts-2-pam/constellations.transmitted.0.length
        equals: 16

  figure-4:
    title: "Figure 4: class II with QPSK symbols turned by [0,1,0,1]π/4"
    show: facts-2-qpsk
    claims:
      - says: An antenna sends 16 different points.
        value: facts-2-qpsk/constellations.transmitted.0.length
        equals: 16
      - says: The symbols decode in pairs.
        value: facts-2-qpsk/groups
        equals: [[1, 2], [3, 4]]
      - says: Turning M-PSK by π/M gives full diversity (tried with QPSK and 8-PSK).
        value: [facts-2-qpsk/minRank, facts-2-8psk/minRank]
        equals: 4
      - says: STTD-OTD, from which the code is made, has diversity 2.
        value: facts-sttd-otd/minRank
        equals: 2

  figure-5:
    title: "Figure 5: diversity product of class II against the angle"
    notes: Symbols 2 and 4 of QPSK turn by φ. A quarter turn maps QPSK onto itself, so 90° is no rotation.
    show: turned
    x: phi
    y: diversityProduct
    xLabel: φ (degrees)
    claims:
      - says: It is zero without rotation.
        value: turned
        at: 0
        equals: 0
      - says: It is zero at no other angle.
        least: turned
        from: 1
        to: 89
        above: 0
      - says: It stays near its maximum (within 5%) over a wide range about 45° (30° to 60°).
        ratio: [{ least: turned, from: 30, to: 60 }, { greatest: turned }]
        above: 0.95

  figure-6:
    title: "Figure 6: capacity of class II with one receive antenna"
    notes: The code and the channel have the same total power. The gap is taken at 6 bit/s/Hz, near 20 dB.
    show: [capacity-4x1, capacity-class-2, capacity-sttd-otd]
    y: capacity
    claims:
      - says: Class II has the capacity of STTD-OTD (within 1%).
        ratio: [capacity-class-2, capacity-sttd-otd]
        equals: 1
        within: 0.01
      - says: It lies about 2 dB from the capacity of the channel.
        gap: [capacity-4x1, capacity-class-2]
        level: 6
        equals: 2
        within: 0.5
        why: >-
          The code makes two channels of diversity 2 out of one of diversity 4. With equal power that costs
          0.61 dB at high SNR, and less below.

  figure-7:
    title: "Figure 7: class I with unrotated QPSK"
    show: [class-1, papadias, abba, half-rate, lcp, sttd-otd, &mrc { of: abba/theory.ideal.ser, label: MRC }]
    x: ebn0Db
    y: ser
    claims:
      - says: Class I overtakes STTD-OTD at 4 dB.
        crossing: [class-1, sttd-otd]
        equals: 4
        within: 1
      - says: It overtakes Papadias's code at 12 dB.
        crossing: [class-1, papadias]
        equals: 12
        within: 1
        why: The curves cross sooner, which is in class I's favour. They are so close that a small error moves the crossing far.
      - says: It beats the rate-1/2 design up to about 20 dB.
        crossing: [class-1, half-rate]
        equals: 20
        within: 1
        why: The curves cross a little later, which is in class I's favour.
      - says: Above 14 dB the constellation-rotating code is the best of all.
        ratio: [lcp, class-1, papadias, abba, half-rate, sttd-otd]
        from: 16
        below: 1
      - says: The slope of class I shows a diversity of around 3 (taken from 12 to 18 dB).
        slope: class-1
        from: 12
        to: 18
        equals: 3
        within: 0.5
        why: Most pairs of codewords have rank 4, but the 384 that fail take over as the SNR rises, and flatten the curve.
      - says: "Check: that slope does not last, since the least rank is 2."
        value: facts-1/minRank
        equals: 2

  figure-8:
    title: "Figure 8: class I with QPSK turned by [0,0,32,19]π/128"
    show: [class-1-rotated, papadias, abba, half-rate, lcp, sttd-otd, *mrc]
    x: ebn0Db
    y: ser
    claims:
      - says: The rotation gives full diversity.
        value: facts-1-best/minRank
        equals: 4
      - says: Class I is now a little better than the constellation-rotating code at every SNR.
        ratio: [class-1-rotated, lcp]
        below: 1
        why: At 0 dB the two are too close to tell apart.
      - says: Papadias's code and ABBA are better below 10 dB.
        crossing: [class-1-rotated, papadias, abba]
        equals: 10
        within: 1
      - says: Papadias's code and ABBA perform alike (within 10%).
        ratio: [papadias, abba]
        equals: 1
        within: 0.1

  figure-9:
    title: "Figure 9: class II with 4-PAM turned by [0,1,0,1]π/2"
    notes: The rivals with linear receivers are the rate-1/2 design and STTD-OTD.
    show: [class-2-pam, papadias, abba, half-rate, sttd-otd, *mrc]
    x: ebn0Db
    y: ser
    claims:
      - says: It beats the rate-1/2 design.
        ratio: [class-2-pam, half-rate]
        below: 1
      - says: It beats STTD-OTD.
        ratio: [class-2-pam, sttd-otd]
        below: 1
        why: Only at high SNR, where diversity 4 outweighs the 4 dB that 4-PAM loses to QPSK.
      - says: Papadias's code and ABBA are better still.
        ratio: [class-2-pam, papadias, abba]
        above: 1
        why: Only up to about 17.5 dB. Unrotated, they have diversity 2, so class II overtakes them.

  figure-10:
    title: "Figure 10: class II with linear receivers"
    show: [class-2-linear, half-rate]
    x: ebn0Db
    y: ser
    claims:
      - says: ZF and MMSE lose diversity; their slopes from 16 to 22 dB stay below 3.
        slope: class-2-linear
        from: 16
        to: 22
        below: 3
      - says: "Check: over the same range the rate-1/2 design, with full diversity, falls faster than that."
        slope: half-rate
        from: 16
        to: 22
        above: 3

  figure-11:
    title: "Figure 11: class II with QPSK turned by [0,1,0,1]π/4"
    notes: High SNR is taken as an SER of 1e-4.
    show: [class-2, papadias, abba, half-rate, lcp, sttd-otd, *mrc]
    x: ebn0Db
    y: ser
    claims:
      - says: Class II beats all the other codes.
        ratio: [class-2, papadias, abba, half-rate, lcp, sttd-otd]
        below: 1
        why: At the lowest SNRs several codes are too close to tell apart.
      - says: At high SNR it gains more than 1 dB on the next best.
        least: { gap: [class-2, lcp, papadias, abba, half-rate], level: 1e-4 }
        above: 1
      - says: It lies less than 1 dB from MRC.
        gap: [abba/theory.ideal.ser, class-2]
        level: 1e-4
        below: 1

  figure-12:
    title: "Figure 12: class II with BPSK and a channel estimated from pilots"
    notes: >-
      "4/14" is read as 4 pilot blocks in a frame of 14, over which the channel is constant. The text names no
      other pilot count, so 1, 2, 7 and 10 are chosen here. Gaps are taken at an SER of 1e-3.
    show: [known, pilots]
    x: ebn0Db
    y: ser
    claims:
      - says: 4 pilots of 14 are better than many fewer or many more, so adding pilots does not always help.
        gap: [pilots-4, pilots-1, pilots-7, pilots-10]
        level: 1e-3
        above: 0
      - says: "Check: the optimum is broad; 2 pilots do as well as 4 (within 0.2 dB)."
        gap: [pilots-4, pilots-2]
        level: 1e-3
        equals: 0
        within: 0.2
      - says: 4 pilots are about 3 dB from known fading.
        gap: [known, pilots-4]
        level: 1e-3
        equals: 3
        within: 0.5
        why: To first order, the pilots' energy costs 1.46 dB and the estimate's noise 0.97 dB.

  figure-13:
    title: "Figure 13: QPSK turned by [0,1,2,3]π/16"
    show: facts-1-table
    claims:
      - says: This rotation leaves 64 failing pairs.
        value: facts-1-table/failingPairs
        equals: 64

  table-1:
    title: "Table I: the codewords to avoid at [0,1,2,3]π/16"
    notes: The table numbers the points from 1, counter-clockwise. The study file numbers them from 0.
    show: facts-1-expurgated
    columns:
      [
        expurgation.failingPairsBefore,
        expurgation.removed.length,
        expurgation.codewords,
        expurgation.rate,
        minRank,
      ]
    claims:
      - says: Every failing pair holds one of the table's 32 codewords.
        uncovered: facts-1-table/failingExamples
        by:
          [
            [1, 0, 0, 3],
            [1, 0, 1, 0],
            [1, 0, 3, 2],
            [1, 0, 2, 1],
            [1, 1, 0, 0],
            [1, 1, 1, 1],
            [1, 1, 3, 3],
            [1, 1, 2, 2],
            [1, 3, 0, 2],
            [1, 3, 1, 3],
            [1, 3, 3, 1],
            [1, 3, 2, 0],
            [1, 2, 0, 1],
            [1, 2, 1, 2],
            [1, 2, 3, 0],
            [1, 2, 2, 3],
            [3, 0, 0, 1],
            [3, 0, 1, 2],
            [3, 0, 3, 0],
            [3, 0, 2, 3],
            [3, 1, 0, 2],
            [3, 1, 1, 3],
            [3, 1, 3, 1],
            [3, 1, 2, 0],
            [3, 3, 0, 0],
            [3, 3, 1, 1],
            [3, 3, 3, 3],
            [3, 3, 2, 2],
            [3, 2, 0, 3],
            [3, 2, 1, 0],
            [3, 2, 3, 2],
            [3, 2, 2, 1],
          ]
        equals: 0
      - says: "Check: no smaller set would do."
        value: facts-1-expurgated/expurgation.fewestPossible
        equals: 32

  papadias:
    title: "Section V.B: rotating Papadias's code"
    notes: The angles are not stated. Symbols 3 and 4 turn by π/4.
    claims:
      - says: With rotated QPSK, Papadias's code has full diversity.
        value: facts-papadias/minRank
        equals: 4
