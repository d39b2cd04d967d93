AUTACKs that are signed by the partner, and still rejected.

  $ new_world --profile iso-2002 && iso A 1 >in.edi
  $ received() { bank receive - -o no --json | jq -r '.messages[] | "\(.code): \(.reason)"'; }

A securing AUTACK without `detached` is not taken for a receipt.

  $ payer sign in.edi -o out.edi --detached hash --autack autack.edi -q && received <autack.edi
  13: it secures other structures, and `detached` is not agreed
  [1]

`autack` signs a 94W AUTACK with the segments on standard input.

  $ autack() {
  >   { echo "UNB+UNOC:3+PAYER+BANK+261218:0930+1'" && echo "UNH+1+AUTACK:D:94A:UN'" && cat &&
  >     echo "UNT+0+1'UNZ+1+1'"; } | recounted | payer sign - -o - -q
  > }
  $ start="USH+94W+5+00'USB+1'"

It must be a receipt, and for something.

  $ echo "USH+94W+1+00'USB+1'" | autack | received
  11: the AUTACK's service is non-repudiation of origin
  [1]
  $ echo "$start" | autack | received
  11: the AUTACK has no USX
  [1]

Its repeats and its size are bounded.

  $ repeated() { seq "$1" | sed "c $2"; }
  $ { echo "${start}USX+A'" && repeated 10 "USY+00'"; } | autack | received
  11: a USX has more than 9 USY
  [1]
  $ { echo "$start" && repeated 20000 "USX+A'" | sed "2~2c USY+00'"; } | autack | received
  11: there are more than 9,999 USX
  [1]
  $ repeated 17000 "FTX+$(printf %01000d 0)'" | autack | received
  11: the AUTACK exceeds the limit of 16 MiB
  [1]

So are the references of all securing AUTACKs in a file, since they are kept in memory.

  $ segments autack.edi | awk '/^USX/ { usx = $0; next }
  >   /^USY/ { for (i = 0; i < 50400; i++) { own = usx; sub(/USX./, "&" int(i / 9), own)
  >     print (i % 9 ? "" : own "\n") $0 }; next } 1' |
  >   recounted >large.edi
  $ cat large.edi large.edi | bank verify - --detached hash -q
  ediseal: standard input: byte *: the AUTACKs have more than the limit of 100,000 references
  hint: split the file, or secure whole interchanges
  [3]
