basket:
  - {id: 1, owner: Ann}
apple:
  - {id: 2, basket_id: 1}
