# yaml-language-server: $schema=study.schema.json
title: Memarzadeh (2001), Code Design for Multiple-Antenna Systems
notes:
  - >-
    The thesis takes its outer codes from other papers, or describes them without their labels. The Ungerboeck and
    Tarokh–Seshadri–Calderbank (TSC) codes are the published ones. The MTCM codes are built to the stated states, rate
    and multiplicity by Divsalar and Simon's set partitioning, so their coding gains may differ from the thesis's. No
    source was found for the smart-greedy code: greedy-2 is this project's own, with the stated rate and diversity.
  - >-
    Frames end in state 0, and the receiver knows the channel. In chapter 4 the frame length is not stated; it is
    130 or 132 channel uses here. A gap given as "about" may be off by 0.5 dB. A claim that starts with "Check" is not
    the thesis's own: it tests an explanation.

defaults:
  simulate: { precision: 0.03, maxBlocks: 4e7 }
  broadcast: { snr: 0, precision: 0.002 }
quick:
  simulate: { precision: 0.1, maxBlocks: 2e6 }
  broadcast: { precision: 0.005 }

runs:
  facts:
    command: analyze
    sweep:
      trellis: [tsc-4, tsc-8, mtcm-siso-8, greedy-2]
    label: "{trellis}"
  outer:
    command: analyze
    code: alamouti
    sweep:
      trellis: [ungerboeck-4, ungerboeck-8, mtcm-alamouti-4, mtcm-alamouti-2]
    label: "{trellis}"
  facts-slow:
    command: analyze
    trellis: ungerboeck-8
    sweep: { n: [3, 4] }
    code: "square:{n}"
    label: "{n} antennas"
  facts-fast:
    command: analyze
    trellis: mtcm-square-4
    sweep: { n: [3, 4] }
    code: "square:{n}"
    label: "{n} antennas"
  square:
    command: analyze
    sweep: { n: [2, 3, 4, 5, 8, 9, 16] }
    code: "square:{n}"
    mod: bpsk
    label: "square:{n}"
  design-5-2:
    command: analyze
    transpose: true
    label: Design (5.2)
    code: |
      [ c1  -c2*  -c3*   0
        c2   c1*   0     c3*
        c3   0     c1*  -c2*
        0   -c3    c2    c1 ]
  design-5-3: { command: analyze, code: tarokh-h4, label: "Design (5.3), mended" }

  ungerboeck:
    sweep: { states: [4, 8] }
    trellis: ungerboeck-{states}
    code: alamouti
    frame: 65
    snr: "8:2:24"
    theory: true
    label: "Ungerboeck's code over Alamouti's, {states} states"
  tsc:
    sweep: { states: [4, 8] }
    trellis: "tsc-{states}"
    frame: 130
    snr: "8:2:24"
    label: "TSC, {states} states"

  mtcm-alamouti:
    trellis: mtcm-alamouti-4
    code: alamouti
    frame: 66
    coherence: 1
    snr: "6:2:18"
    label: MTCM over Alamouti's code
  mtcm-siso: { trellis: mtcm-siso-8, frame: 132, coherence: 1, snr: "6:2:18", label: MTCM from one antenna }
  mtcm-slow:
    { trellis: mtcm-alamouti-2, code: alamouti, frame: 66, snr: "4:2:22", label: MTCM over Alamouti's code }
  greedy-slow: { trellis: greedy-2, frame: 132, snr: "4:2:22", label: Smart-greedy stand-in }
  mtcm-fast:
    trellis: mtcm-alamouti-2
    code: alamouti
    frame: 66
    coherence: 1
    snr: "4:2:16"
    label: MTCM over Alamouti's code
  greedy-fast: { trellis: greedy-2, frame: 132, coherence: 1, snr: "4:2:18", label: Smart-greedy stand-in }

  one-rx: &generalized
    trellis: ungerboeck-8
    sweep: { n: [3, 4] }
    code: "square:{n}"
    frame: 44
    snr: "4:2:20"
    theory: true
    label: "{n} transmit, 1 receive"
  two-rx: { <<: *generalized, rx: 2, snr: "0:2:12", label: "{n} transmit, 2 receive" }
  fast:
    trellis: mtcm-square-4
    sweep: { n: [3, 4] }
    code: "square:{n}"
    frame: 44
    coherence: 1
    snr: "2:2:14"
    label: "{n} transmit antennas"

  region:
    command: broadcast
    region: true
    sweep: { csitError: [0, 0.1] }
    dividePower: true
    label: "σ² = {csitError}"
  noisy:
    command: broadcast
    sweep: { csitError: [0, 0.01, 0.1, 0.5, 1] }
    snr: "0:5:30"
    dividePower: true
    label: "σ² = {csitError}"
  two-users-divided:
    { command: broadcast, tx: [2, 3, 4, 6, 8], dividePower: true, label: "Power divided by nT, as in (6.4)" }
  two-users: { command: broadcast, tx: [2, 3, 4, 6, 8], label: All of the power }
  loaded-divided:
    command: broadcast
    tx: "2:2:8"
    sweep: { load: [0.5, 1] }
    dividePower: true
    label: "α = {load}, power divided by nT"
  loaded:
    command: broadcast
    tx: "2:2:8"
    sweep: { load: [0.5, 1] }
    label: "α = {load}, all of the power"

figures:
  figure-4-1:
    title: "Figure 4.1: 4-state codes at 2 bit/s/Hz in slow fading"
    notes: The error rate at which the gain is read is not stated. It is an FER of 1e-2 here.
    show: [ungerboeck-4, tsc-4, { of: ungerboeck-4/theory.outage, label: Outage probability }]
    y: fer
    claims:
      - says: Both codes have diversity 2.
        value: [outer-ungerboeck-4/diversity.slow, facts-tsc-4/diversity.slow]
        equals: 2
      - says: The concatenated code gains more than 1 dB on the TSC code.
        gap: [ungerboeck-4, tsc-4]
        level: 1e-2
        above: 1
      - says: It lies closer to the outage probability.
        ratio: [ungerboeck-4, tsc-4]
        from: 10
        below: 1

  figure-4-2:
    title: "Figure 4.2: 8-state codes at 2 bit/s/Hz in slow fading"
    notes: The gain is read at an FER of 1e-2.
    show: [ungerboeck-8, tsc-8, { of: ungerboeck-8/theory.outage, label: Outage probability }]
    y: fer
    claims:
      - says: Both codes have diversity 2.
        value: [outer-ungerboeck-8/diversity.slow, facts-tsc-8/diversity.slow]
        equals: 2
      - says: The concatenated code gains more than 2 dB on the TSC code.
        gap: [ungerboeck-8, tsc-8]
        level: 1e-2
        above: 2
        why: It falls a little short. The thesis states neither its frame length nor the error rate of this gain.
      - says: It lies closer to the outage probability.
        ratio: [ungerboeck-8, tsc-8]
        from: 10
        below: 1

  figure-4-3:
    title: "Figure 4.3: MTCM at 1.5 bit/s/Hz in fast fading"
    notes: >-
      The channel is drawn anew for each block: two channel uses with Alamouti's code, and one without. The text
      names no error rate. This is the BER, read at 1e-4.
    show: [mtcm-alamouti, mtcm-siso]
    y: ber
    claims:
      - says: Both codes have diversity 4.
        value: [outer-mtcm-alamouti-4/diversity.fast, facts-mtcm-siso-8/diversity.fast]
        equals: 4
      - says: The code for two antennas gains about 1 dB.
        gap: [mtcm-alamouti, mtcm-siso]
        level: 1e-4
        equals: 1
        within: 0.5
        why: >-
          The curves cross near a BER of 1e-3. The code for one antenna has twice the states, and the thesis's
          own labels may differ from these.
      - says: "Check: it does gain about 1 dB at a BER of 1e-2."
        gap: [mtcm-alamouti, mtcm-siso]
        level: 1e-2
        equals: 1
        within: 0.5

  figure-4-4:
    title: "Figure 4.4: 2-state codes at 1 bit/s/Hz in slow fading"
    show: [mtcm-slow, greedy-slow]
    y: fer
    claims:
      - says: Both codes have diversity 2.
        value: [outer-mtcm-alamouti-2/diversity.slow, facts-greedy-2/diversity.slow]
        equals: 2
      - says: Their curves fall with a slope of almost 2 (from 14 to 22 dB, within 0.3).
        slope: [mtcm-slow, greedy-slow]
        from: 14
        to: 22
        equals: 2
        within: 0.3
      - says: The concatenated code is the better one (at an FER of 1e-2).
        gap: [mtcm-slow, greedy-slow]
        level: 1e-2
        above: 0

  figure-4-5:
    title: "Figure 4.5: the same codes in fast fading"
    notes: The channel is drawn anew for each block of either code.
    show: [mtcm-fast, greedy-fast]
    y: fer
    claims:
      - says: The concatenated code has diversity 4, and the smart-greedy code 3.
        value: [outer-mtcm-alamouti-2/diversity.fast, facts-greedy-2/diversity.fast]
        equals: [4, 3]
      - says: The concatenated code is the better one (at an FER of 1e-2).
        gap: [mtcm-fast, greedy-fast]
        level: 1e-2
        above: 0

  designs:
    title: "Equations (5.2) and (5.3): the inner designs"
    notes: >-
      The thesis prints antennas as rows. Its (5.3) is not orthogonal as transcribed, so Tarokh's mended (40) stands for
      it. The simulations use square:4, which like (5.2) is orthogonal at rate 3/4 and so has the same error rates.
    show: [design-5-2, design-5-3, square]
    columns: [antennas, delay, rate, general.orthogonal, minRank]
    claims:
      - says: Design (5.2) is orthogonal, with rate 3/4 and rank 4.
        value: [design-5-2/general.orthogonal, design-5-2/rate, design-5-2/minRank]
        equals: [true, 0.75, 4]
      - says: Square designs reach the rate (⌈log₂n⌉ + 1)/2^⌈log₂n⌉ (tried with 2, 3, 4, 5, 8, 9 and 16 antennas).
        value: square/rate
        equals: [1, 0.75, 0.75, 0.5, 0.5, 0.3125, 0.3125]

  figure-5-1:
    title: "Figure 5.1: Ungerboeck's 8-state code over the rate-3/4 design, in slow fading"
    notes: A frame is 176 channel uses, and the rate is 1.5 bit/s/Hz.
    show: [one-rx, two-rx]
    y: fer
    claims:
      - says: The diversity for each receive antenna is the number of transmit antennas.
        value: facts-slow/diversity.slow
        equals: [3, 4]
      - says: The curves steepen with a fourth transmit antenna (from 12 to 18 dB).
        difference: [{ slope: one-rx-4 }, { slope: one-rx-3 }]
        from: 12
        to: 18
        above: 0
      - says: They steepen with a second receive antenna.
        difference: [{ slope: two-rx-4, from: 6, to: 10 }, { slope: one-rx-4, from: 12, to: 18 }]
        above: 0
      - says: With four transmit antennas, the second receive antenna gains more than 6 dB at an FER of 1e-3.
        gap: [two-rx-4, one-rx-4]
        level: 1e-3
        above: 6

  figure-5-2:
    title: "Figure 5.2: one receive antenna, against the outage probability"
    show: one-rx
    guides: { Outage probability: theory.outage }
    y: fer
    claims:
      - says: With four transmit antennas the code is about 2.5 dB from outage at an FER of 0.1.
        gap: [one-rx-4/theory.outage, one-rx-4]
        level: 0.1
        equals: 2.5
        within: 0.5

  figure-5-3:
    title: "Figure 5.3: two receive antennas, against the outage probability"
    show: two-rx
    guides: { Outage probability: theory.outage }
    y: fer
    claims:
      - says: "Check: the codes stay on the far side of the outage probability."
        difference: [two-rx, two-rx/theory.outage]
        to: 8
        above: 0

  figure-5-4:
    title: "Figure 5.4: MTCM over the rate-3/4 design at 1 bit/s/Hz, in fast fading"
    notes: The channel is drawn anew for each block of four channel uses. A symbol is the 8 input bits of a branch.
    show: fast
    y: ser
    claims:
      - says: The diversity is 6 with three antennas and 8 with four.
        value: facts-fast/diversity.fast
        equals: [6, 8]
      - says: Four antennas gain more than 1 dB on three at an SER of 1e-4.
        gap: [fast-4, fast-3]
        level: 1e-4
        above: 1

  figure-6-2:
    title: "Figure 6.2: the rate region of two users with two antennas at 0 dB"
    notes: The power is divided by nT, as in (6.4) and (6.6). σ² is the variance of the transmitter's channel error.
    show: region
    x: split
    claims:
      - says: "Noisy channel knowledge shrinks the region: the sum rate falls where both users are served."
        difference: [region-0/sumRate, region-0_1/sumRate]
        from: 0.2
        to: 0.8
        above: 0

  figure-6-3:
    title: "Figure 6.3: each user's rate with noisy channel knowledge"
    notes: The variances and the axis are not stated in the text. The two users have equal power, divided by nT.
    show: noisy
    y: userRates.0
    yLabel: Rate of each user (bit/s/Hz)
    claims:
      - says: Any error costs rate (taken from 10 dB on).
        ratio: [noisy-0, noisy-0_01, noisy-0_1, noisy-0_5, noisy-1]
        from: 10
        above: 1
      - says: A larger variance costs more.
        ratio: [noisy-0_1, noisy-0_5, noisy-1]
        from: 10
        above: 1

  figure-6-4:
    title: "Figure 6.4: each of two users' rate against the antennas"
    notes: >-
      The power is not stated; it is 0 dB, as in figure 6.2, with exact channel knowledge. Equation (6.4) divides it by
      nT although the beams have unit norm, so the curve is drawn with and without that factor.
    show: [two-users-divided, two-users]
    x: tx
    y: userRates.0
    yLabel: Rate of each user (bit/s/Hz)
    claims:
      - says: More antennas give each user a higher rate, by (6.4) as printed.
        rise: two-users-divided
        above: 0
      - says: They do so without the factor too.
        rise: two-users
        above: 0

  figure-6-5:
    title: "Figure 6.5: the total rate with α users for each antenna"
    notes: Neither α nor the power is stated. The power is 0 dB, with and without the factor of (6.4).
    show: [loaded-divided, loaded]
    x: tx
    y: sumRate
    claims:
      - says: The total rate grows with the antennas, by (6.4) as printed.
        rise: loaded-divided
        above: 0
        why: >-
          With the total power fixed, the factor takes away the whole gain of the array. At α = 1 a beam has no gain to
          spare, so the total falls as 1/nT.
      - says: It grows without the factor.
        rise: loaded
        above: 0
