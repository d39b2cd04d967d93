Line breaks, counts, and files as editors save them.

  $ new_world && flat pay.edi >flat.edi
  $ round_trip() { payer sign "$@" -o - | bank verify - -o - -q | cmp - flat.edi; }

Windows line ends, blank padding, a DOS end mark, and wrapping at any width all give the same.

  $ sed 's/$/\r/' pay.edi | round_trip - -q
  $ { sed 's/$/   \r/' pay.edi; printf '\032'; } | round_trip - -q
  $ for width in 1 2 7 33; do fold -w $width flat.edi | round_trip - -q; done
  $ fold -w 80 flat.edi | round_trip -
  ediseal: warning: standard input: message 1: line breaks inside segments are dropped, the first at byte *
  signed 1 message into -

So does a signed file that was wrapped on its way, or written with --newlines.

  $ payer sign pay.edi -o - -q | fold -w 80 | sed 's/$/\r/' | bank verify - -o - -q | cmp - flat.edi
  $ payer sign flat.edi -o lines.edi --newlines -q && wc -l <lines.edi
  28
  $ bank verify lines.edi -o - -q | cmp - flat.edi

Text outside the interchange is carried through signing, and never released.

  $ { printf '\xEF\xBB\xBF'; cat pay.edi; echo 'END OF TRANSFER'; } >bom.edi
  $ payer sign bom.edi -o bom.signed -q && head -c 6 bom.signed | hex && tail -n 1 bom.signed
  EFBBBF554E41END OF TRANSFER
  $ bank verify bom.signed -o bom.clean
  ediseal: warning: bom.signed: byte 0: a byte-order mark lies outside any interchange, and no signature covers it; it is left out
  message 1 * good*
  ediseal: warning: bom.signed: byte *: the text "\x0AEND OF TRANSFER\x0A" lies outside *
  verified 1 message into bom.clean
  $ cmp bom.clean flat.edi

UTF-16 is refused by name.

  $ iconv -t UTF-16 pay.edi | payer sign - -o out.edi
  ediseal: standard input: byte 0: the file is encoded in UTF-16
  hint: *
  [3]

With line-breaks = data, the breaks in a message are kept and hashed.

  $ payer partner add BANK --line-breaks data -q
  $ printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+ORDERS:D:96A:UN'FTX+AAI+++ONE\nTWO'UNT+3+1'UNZ+1+1'" >data.edi
  $ payer sign data.edi -o data.signed -q && bank verify data.signed -o - -q | cmp - data.edi
  $ flat data.signed | codes bank verify -
  codes 1
  [1]
  $ payer sign data.edi -o - --newlines
  ediseal: message 1: --newlines would add data, since line breaks are data here
  [2]
  $ payer partner add BANK --force -q

Wrong counts and references are refused with their place, or repaired on request.

  $ sed 's/UNT+20+1/UNT+18+1/; s/UNZ+1+PAY0001/UNZ+2+X/' pay.edi >wrong.edi
  $ payer sign wrong.edi -o out.edi
  ediseal: wrong.edi: message 1, byte 493: UNT says 18 segments, but there are 20
  hint: correct the file, or sign it with --fix-counts; for a partner's files, see the setting wrong-counts
  [3]
  $ grep -abo UNT wrong.edi
  493:UNT
  $ round_trip wrong.edi --fix-counts
  ediseal: warning: wrong.edi: message 1, byte 493: UNT says 18 segments, but there are 20; corrected
  ediseal: warning: wrong.edi: byte 503: UNZ says 2 messages, but there is 1; corrected
  ediseal: warning: wrong.edi: byte 503: UNZ has the reference "X", but UNB has "PAY0001"; corrected
  signed 1 message into -
  $ head -n 22 pay.edi | payer sign - -o out.edi --fix-counts --json 2>/dev/null | jq -c '[.ok, .error.status, .error.message, .messages]'
  [false,3,"standard input: byte *: the input ends without UNZ",[]]
  [3]
  $ printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNZ+0+1'" | bank verify -
  ediseal: standard input: the input holds no message
  [3]
  $ ls out.edi
  ls: *
  [2]

Groups, zero-padded counts, level B's separators and several interchanges come back as they were.

  $ { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1++APP++++1'UNG+ORDERS+S+R+261218:0930+7+UN+D:96A'"
  >   printf "UNH+1+ORDERS:D:96A:UN'COM+desk?@example.com:EM'FTX+AAI+++S\xFCD??'UNT+000004+1'UNE+01+7'UNZ+1+1'"
  >   interchange 2 2 | sed s/UNOC/UNOB/ | tr ":+'" '\037\035\034'; cat flat.edi; } >mixed.edi
  $ payer sign mixed.edi -o - -q | tee mixed.signed | bank verify - -o - -q | cmp - mixed.edi
  $ grep -ao 'UNT+00[0-9]*' mixed.signed
  UNT+000009

A message that is too large for memory goes through a temporary file.

  $ { printf "UNB+UNOC:3+PAYER+BANK+261218:0930+1'UNH+1+GESMES:D:95A:UN'\n"; seq -f "ARR++%g'" 299998; printf "UNT+300000+1'UNZ+1+1'"; } >large.edi
  $ payer sign large.edi -o - -q | bank verify - -o - -q | cmp - <(flat large.edi)
  $ TMPDIR=/no/such payer sign large.edi -o out.edi
  ediseal: cannot make a temporary file in /no/such: No such file or directory
  [5]

No signature covers UNA, so it must not change how the signed bytes read. With "." as the release
character, 3250.50 would read 325050.

  $ payer sign pay.edi -o usual.edi -q && sed "s/^UNA:+.? /UNA:+,. /" usual.edi | bank verify -
  *code 13: its release character and repetition separator are *, which no signature covers*
  ...
  [1]
  $ sed 's/?/#/; s/Steel/Steel#+/' pay.edi | payer sign - -o unusual.edi -q && bank verify unusual.edi -q && segments unusual.edi | grep ^USA
  USA+1:0:1:48:1+UNA2320:ZZZ'
  $ sed 's/^UNA:+.#/UNA:+.?/' unusual.edi | codes bank verify -
  codes 13
  [1]

A partner that does not state them needs the setting.

  $ payer partner add BANK --service-characters '#' --force -q && sed 's/?/#/; s/Steel/Steel#+/' pay.edi | payer sign - -o unstated.edi -q
  $ codes bank verify unstated.edi; bank verify unstated.edi --service-characters '#' -q
  codes 13

Padding that a mainframe leaves between segments is named as the cause.

  $ for pad in '\x85' '\x00\x00'; do for una in '' "UNA:+.? '"; do { printf %s "$una"; flat pay.edi | sed 's/^UNA......//'; } | sed "s/'/'$pad/g" | ediseal show - 2>&1 | grep -c 'line end (0x85)\|NUL bytes'; done; done | xargs
  1 1 1 1
  [3]
