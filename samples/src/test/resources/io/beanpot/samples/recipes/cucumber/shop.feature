Feature: Each scenario finds the shelves full

  Scenario: A small order
    When I buy 2 tea
    Then 8 tea are left

  Scenario: A large order
    When I buy 10 tea
    Then 0 tea are left
