# yaml-language-server: $schema=../studies/study.schema.json
# Error-rate curves with a sweep, one plot and two claims. Run it with: stbc run examples/curves.yaml
title: What a second antenna is worth

defaults:
  mod: bpsk
  snr: "0:4:16"
  precision: 0.05

runs:
  single: { code: siso, label: One antenna }
  alamouti:
    code: alamouti
    sweep: { rx: [1, 2] }
    sampling: importance
    label: "Alamouti, {rx} receiving"

figures:
  ber:
    title: Bit error rates
    show: [single, alamouti]
    y: ber
    claims:
      - says: A second transmit antenna saves more than 4 dB at a BER of 1e-2.
        gap: [alamouti-1, single]
        level: 1e-2
        above: 4
      - says: A second receive antenna helps at every SNR.
        ratio: [alamouti-2, alamouti-1]
        below: 1
