note:
  - {id: 1, text: by the class's name, serial: 0}
