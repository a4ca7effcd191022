# yaml-language-server: $schema=study.schema.json
title: Murali, Sri Gowri and Murthy, A Novel Construction Technique for Design of Generalized Orthogonal Codes
notes:
  - >-
    The paper's code (3), as it is written out, is the catalogue's abba. Its decoding formulas (6) to (8) and (16) to
    (22) are garbled in the transcription that was read, so the receivers are derived from the matrix.
  - A claim that starts with "Check" is not the paper's own; it tests an explanation.

defaults:
  mod: 4qam
  simulate: { precision: 0.03, maxBlocks: 5e7 }
quick:
  simulate: { precision: 0.06, maxBlocks: 3e6 }

runs:
  facts: { command: analyze, code: abba, label: Code (3) }
  facts-rotated: { command: analyze, code: abba, rotate: "0,0,pi/4,pi/4", label: "Code (3), rotated" }
  printed-8:
    command: analyze
    mod: bpsk
    rotate: "0,0.3,0.5,0.7,1.1,1.3" # Unrelated angles, so that two points stand for any complex symbol.
    label: As transcribed
    code: |
      [ s1   s2   s3   0   s4   s5   s6   0
       -s2*  s1*  0   -s3  s5* -s4*  0    s6
        s3*  0   -s1* -s2 -s6*  0    s4*  s5
        0   -s3*  s2* -s1  0    s6* -s5*  s4
       -s4  -s5  -s6   0   s1   s2   s3   0
       -s5*  s4*  0    s6 -s2*  s1*  0    s3
        s6*  0   -s4*  s5  s3*  0   -s1*  s2
        0    s6* -s5* -s4  0    s3* -s2*  s1 ]
  mended-8: { command: analyze, code: jafarkhani-8, label: With −s1 as its last entry }

  quasi: { code: abba, snr: "0:2:26", label: "Quasi-orthogonal, 4-QAM" }
  orthogonal: { code: "half-rate:4", mod: 16qam, snr: "0:2:24", label: "Orthogonal at rate 1/2, 16-QAM" }
  uncoded: { code: siso, snr: "0:2:32", label: "Uncoded, 4-QAM" }

  cancel-plain: &cancel
    code: abba
    detector: cancel
    users: 2
    rx: 2
    snr: "0:4:24"
    precision: 0.05
    maxBlocks: 1e7
    quick: { precision: 0.1, maxBlocks: 1e6 }
    label: "2 users, 2 antennas, unrotated"
  cancel-2-2: &rotated
    <<: *cancel
    rotate: "0,0,pi/4,pi/4"
    snr: "0:4:20"
    label: "2 users, 2 antennas"
  cancel-3-3: { <<: *rotated, users: 3, rx: 3, snr: "0:4:12", label: "3 users, 3 antennas" }
  cancel-2-3: { <<: *rotated, rx: 3, snr: "0:2:10", label: "2 users, 3 antennas" }
  alone:
    code: abba
    rotate: "0,0,pi/4,pi/4"
    snr: "0:4:20"
    sampling: importance
    seed: 2
    label: "1 user, 1 antenna"
  alone-two:
    code: abba
    rotate: "0,0,pi/4,pi/4"
    rx: 2
    snr: "0:2:10"
    sampling: importance
    seed: 2
    label: "1 user, 2 antennas"

figures:
  code-4:
    title: "Equation (3): the 4×4 code"
    show: [facts, facts-rotated]
    columns: [rate, orthogonal, groups, minRank]
    claims:
      - says: It has rate 1, and its least rank is 2.
        value: [facts/rate, facts/minRank]
        equals: [1, 2]
      - says: It decodes in the pairs (s1, s3) and (s2, s4).
        value: facts/groups
        equals: [[1, 3], [2, 4]]
      - says: By equation (5), columns 1 and 4 are orthogonal to columns 2 and 3, which would pair (s1, s4) and (s2, s3).
        value: facts/groups
        equals: [[1, 4], [2, 3]]
        why: Those relations are of Jafarkhani's code, not of the matrix in (3).

  code-8:
    title: The 8×8 code
    show: [printed-8, mended-8]
    columns: [antennas, delay, rate, groups, minRank]
    claims:
      - says: It has rate 3/4.
        value: [printed-8/rate, mended-8/rate]
        equals: 0.75
      - says: As transcribed, it decodes in three pairs.
        value: printed-8/groups.length
        equals: 3
        why: Its last entry must be −s1. The slip may be the transcription's, not the paper's.
      - says: The pairs are (s1, s3), (s2, s4) and (s3, s5).
        value: mended-8/groups
        equals: [[1, 3], [2, 4], [3, 5]]
        why: That list names s3 twice and leaves out s6.
      - says: "Check: with its last entry mended, it decodes in the pairs (s1, s4), (s2, s5) and (s3, s6)."
        value: mended-8/groups
        equals: [[1, 4], [2, 5], [3, 6]]

  figure-1:
    title: "Figure 1: bit error rates at 2 bit/s/Hz with one receive antenna"
    notes: >-
      The text gives the orthogonal code rate 1, which no complex design for four antennas has. At 2 bit/s/Hz it can
      only be the rate-1/2 design with 16-QAM. The text also leaves out the BER at which its gains of 11 and 6 dB are
      read. The gain grows as the BER falls, so the test is only that it reaches those figures.
    show: [quasi, orthogonal, uncoded]
    y: ber
    claims:
      - says: At low SNR (up to 14 dB) the quasi-orthogonal code is the better one.
        ratio: [quasi, orthogonal]
        to: 14
        below: 1
      - says: The orthogonal code overtakes it at a moderate SNR (taken as 10 to 25 dB).
        crossing: [quasi, orthogonal]
        above: 10
        below: 25
      - says: At some BER the code gains 11 dB on uncoded 4-QAM (tried at 1e-3).
        gap: [quasi, uncoded]
        level: 1e-3
        above: 11
      - says: At another it gains 6 dB (tried at 1e-2).
        gap: [quasi, uncoded]
        level: 1e-2
        above: 6

  cancellation:
    title: Diversity after cancellation
    notes: >-
      J users send code (3) with 4-QAM and arrive equally strong at J + r − 1 antennas. Subtracting antennas colours
      the noise, which is whitened before the ML metric. The paper states no rotation for this section; where one is
      used here, symbols 3 and 4 turn by π/4. A slope nears the diversity order from below, so a slope above 3 shows
      an order of at least 4. Curves with the same r and rotation lie on top of each other.
    show: [cancel-plain, cancel-2-2, cancel-3-3, alone, cancel-2-3, alone-two]
    y: ser
    claims:
      - says: With the code as given, cancellation leaves a diversity of 4r (here r = 1).
        slope: cancel-plain
        from: 20
        to: 24
        above: 3
        why: Unrotated, the code has rank 2, so even a lone user gets only 2r.
      - says: With rotated symbols it leaves a diversity of 4r (here r = 1).
        slope: cancel-2-2
        from: 16
        to: 20
        above: 3
      - says: "Check: with r = 1, two or three users each err as a lone user with one antenna does (within 20%)."
        ratio: [alone, cancel-2-2, cancel-3-3]
        to: 16
        equals: 1
        within: 0.2
      - says: "Check: with r = 2, they err as a lone user with two antennas does, whose diversity is 8."
        ratio: [alone-two, cancel-2-3]
        equals: 1
        within: 0.2
