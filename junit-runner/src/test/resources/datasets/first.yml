note:
  - {id: 1, text: first, serial: 0}
