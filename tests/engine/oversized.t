A message that is too large for a CIPHER does not keep its neighbours from going.

  $ new_world && agree --cipher aes256 && gateway_setting payer 'settle = 0' && mkdir -p s/outgoing
  $ large() { printf "UNH+%s+PAYORD:D:96A:UN'BGM+450+LARGE%s'" "$1" "$1"; printf "FTX+AAA+++%0500d'" $(seq 5200); printf "UNT+5203+%s'" "$1"; }
  $ alone() { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+%s'" "$1"; large 1; printf "UNZ+1+%s'" "$1"; }
  $ { interchange A 2 | sed 's/UNZ.*//'; large 3; printf "UNZ+3+A'"; alone B; interchange C 1; } >mixed.edi
  $ serve() { payer serve --spool s --listen off --until-idle -q 2>/dev/null; }

The command sends all or nothing.

  $ payer send mixed.edi -o none.edi -q
  ediseal: *message 3: it has * bytes, and the 9,999 USD segments of a CIPHER hold * under the * filter
  hint: split the message; with filter = edc, which holds the most, the limit is * bytes
  [3]

The gateway sets the large ones aside, and leaves no empty interchange and no gap.

  $ cp mixed.edi s/outgoing && serve && bank receive s/secured/* -o - -q | delivered | xargs && segments s/secured/* | grep ^UNZ
  A-1 A-2 C-1
  UNZ+2+A'
  UNZ+1+C'
  $ segments s/rejected/*mixed.edi | grep '^UN[HZ]' | cut -c1-7 | xargs -d '\n' && head -n 2 s/rejected/*.txt
  UNH+3+P UNZ+1+A UNH+1+P UNZ+1+B
  from outgoing: message 3 of interchange A: with room for its signature, it has * bytes, *
  hint: *filter = edc*
  $ sqlite3 payer/store.sqlite 'SELECT kind, code <> 0, open, place, problems.reference FROM problems JOIN journal ON id = entry'
  unsent|1|1|out BANK A|3
  unsent|1|1|out BANK B|1

Under the filter that the hint names, what was set aside can be sent.

  $ payer partner set BANK --filter edc -q && rm s/secured/* && mv s/rejected/*mixed.edi s/outgoing && serve
  $ bank receive s/secured/* -o - -q | delivered | xargs
  LARGE3 LARGE1

A file with nothing else in it is set aside whole.

  $ payer partner set BANK --unset filter -q && rm s/secured/* && alone D >d.edi && cp d.edi s/outgoing && serve
  $ cmp d.edi s/rejected/*-d.edi && holds 0 s/secured && head -n 1 s/rejected/*-d.edi.txt
  from outgoing: message 1: with room for its signature, it has *
