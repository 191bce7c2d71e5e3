note:
  - text: first
  - text: later
