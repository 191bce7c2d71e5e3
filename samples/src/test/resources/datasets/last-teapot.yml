product:
  - {name: tea, price: 4.50, inStock: 10}
  - {name: teapot, price: 24.00, inStock: 1}
