[ [ [ "Lee, Ann", "Ray, Bob" ], [ "007", "Zoë" ] ],
  [ [ "Lee, Ann", "007" ], [ "Ray, Bob", "Zoë" ] ],
  [ [ "Lee, Ann", "Zoë" ], [ "Ray, Bob", "007" ] ] ]
