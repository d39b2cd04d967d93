The same tests of the store on PostgreSQL; the unit tests by themselves run them on SQLite.

  $ start_postgres && EDISEAL_TEST_STORE=$(database unit) "$tools/unit_tests" --gtest_filter='Store.*' | tail -n 1
  [  PASSED  ] 6 tests.
  $ ediseal init --home lost --id LOST --no-token --store "postgresql://ediseal:hush@/none?host=$HOME/postgres"
  ediseal: PostgreSQL: *database "none" does not exist
  hint: *
  [5]
