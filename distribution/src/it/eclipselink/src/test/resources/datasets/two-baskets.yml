basket:
  - {owner: Ann}
  - {owner: Bo}
