sale:
  - {amount: 4.50}
