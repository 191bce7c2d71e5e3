product:
  - {name: tea, inStock: 10}
  - {name: teapot, inStock: 0}
shipment:
  - recipient: "regex:ann@.*"
