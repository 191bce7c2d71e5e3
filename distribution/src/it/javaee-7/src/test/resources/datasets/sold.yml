sale:
  - {id: 7, amount: 4.50}
