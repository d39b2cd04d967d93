The same for the homes whose stores release dc09977 kept in PostgreSQL.

  $ STORE=postgresql "$support/run-transcript" "$project/tests/released/homes.t"
  * commands, 0 not as expected
  $ STORE=postgresql "$support/run-transcript" "$project/tests/released/unfinished.t"
  * commands, 0 not as expected
