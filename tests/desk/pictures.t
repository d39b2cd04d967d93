The script that makes the guide's pictures takes the demo's office through every state, in a
translation. One of its files has 10,000 payments.

  $ "$project/ci/pictures" uk made && ls made | wc -l && for picture in "$project"/docs/pictures/*; do ls "made/${picture##*/}"; done | wc -l
  14
  4
