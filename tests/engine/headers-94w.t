What 94W's tables oblige in a header, in a receipt and in a CIPHER. The peer signs with OpenSSL.

  $ new_world && peer_key ROOT && peer_key PEER && peer_certificate ROOT ROOT R1 3 >peer-root.crt && trust bank peer-root.crt
  $ peer_certificate PEER ROOT P1 7 | bank cert import - -q
  $ under() { peer_message PEER "USH+94W+1+01+1+$1'USA+1:0:1:48:1'USC+P1'" "BGM+450+1'"; }
  $ stamp=1:20200601:093000:0200 && under "1+2+2+1+1:K1:PEER++7+$stamp" | codes bank verify - --headers complete
  codes 0

A header that falls short draws a warning, or with the setting a rejection.

  $ for rest in "1+2+2+1++++$stamp" 1+2+2+1+++7 "9+2+2+1+++7+$stamp" "1+2+2+1+++$(printf %036d 7)+$stamp" "1+2+2+1+1:K2:PEER++7+$stamp"; do
  >   under "$rest" | bank verify - --headers complete -q
  > done
  * code 13: USH lacks the sequence number (0520), and headers = complete is agreed
  * code 13: USH lacks the time of signing (S501), and headers = complete is agreed
  * code 13: the response type (0503) is neither 1 nor 2, and headers = complete is agreed
  * code 13: the sequence number (0520) has more than 35 characters, and headers = complete is agreed
  * code 13: USH names the key "K2" (0538), but the certificate is for "K1", and headers = complete is agreed
  [1]
  $ under 1+2+2+1+++7 >short.edi && { bank verify short.edi --json; bank receive short.edi -o got.edi --json; } | jq -r '.ok, .warnings[0]'
  true
  short.edi: message 1: USH lacks the time of signing (S501); headers = complete would reject that
  true
  short.edi: message 1: USH lacks the time of signing (S501); headers = complete would reject that

A refusal repeats the header's link and time if it can read them. Otherwise it has UNB's time.

  $ refusal() { bank receive - -o none.edi --ack nak.edi --force -q >/dev/null 2>&1; segments nak.edi | grep -E "^(${1:-US[XY]})"; }
  $ under "1+2+2+1+++8+$stamp" | sed s/UST+01/UST+02/ | refusal
  USX+1+++++1++5:20200601:093000:0200'
  USY+01++11'
  $ interchange U 1 | refusal
  USX+U+++++1++5:20261218:093000:0000'
  USY+00++13'
  $ interchange V 1 | sed s/261218:0930/269999:0930/ | refusal USX
  USX+V+++++1++5:20*
  $ bank partner add PAYER --profile 94w --receipt-form english -q && interchange W 1 | refusal UNH
  UNH+*+AUTACK:1:4:UN'
  $ bank partner add OTHER --profile 94w --receipt-form two-headers
  ediseal: the partner OTHER: receipt-form = english is for the 94W profiles, and two-headers for the ISO ones
  [2]

The sequence number is a number. Those from the clock rise from file to file, and leave no gaps.

  $ numbers() { segments "$@" | grep ^USH | cut -d+ -f12; }
  $ interchange A 2 | payer sign - -o - -q | numbers | xargs
  1 2
  $ interchange B 2 | sed -E "s/(UNH|UNT\+4)\+/&ME/g" | payer sign - -o b.edi -q && interchange C 2 | payer sign - -o c.edi --numbers clock -q
  $ numbers b.edi c.edi | sort -cu && numbers b.edi c.edi | grep -cE '^[0-9]{19}$'
  4
  $ for file in b c; do bank receive $file.edi -o got-$file.edi --json | jq -c '[.ok, .warnings // []]'; done
  [true,[]]
  [true,[]]

UNT has room for six digits.

  $ { printf "UNH+1+X'"; yes "FTX'" | head -n 999995 | tr -d '\n'; printf "UNT+999997+1'"; } 2>/dev/null | payer sign - -o long.edi
  ediseal: *message 1: with its signature it has 1000002 segments, and UNT counts only to 999,999
  hint: split the message, or use syntax version 4
  [3]

A CIPHER may name the sender's certificate too, before or after the recipient's. Its text may end
with a whole block of padding, and no more.

  $ bank partner add PAYER --cipher 3des --force -q && plain="UNH+1+X'FTX+ABCDEFG'UNT+3+1'" && plain=${plain/G/GHIJK} && echo $((${#plain} % 8))
  0
  $ padded() { { printf %s "$plain" && head -c "$1" /dev/zero; } | peer_encipher BANK1.crt 3des; }
  $ opened() { codes bank decrypt - -o opened.edi --force; }
  $ padded 8 | opened; padded 16 | opened
  codes 0
  codes 14
  [1]
  $ theirs="$(cut -d+ -f1,2 PAYER1.crt)'" && for before in USC+ USB+; do padded 0 | sed "s/$before/$theirs&/" | recounted | opened; done
  codes 0
  codes 0
