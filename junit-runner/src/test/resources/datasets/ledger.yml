ledger:
  - entry: loaded
