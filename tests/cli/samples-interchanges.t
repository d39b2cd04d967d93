The test files of other EDIFACT readers. Those with right counts come back the same but for
layout, and the others are refused with a place.

  $ need_samples && new_world
  $ without_layout() { flat "$1" | sed -E "s/^\xEF\xBB\xBF//; s/([^?]') +/\1/g"; }
  $ try() {
  >   payer sign "$samples/interchanges/$1" -o signed.edi --force -q 2>error
  >   case $2$? in
  >     yes0) bank verify signed.edi --signer PAYER -o clean.edi --force -q &&
  >             cmp clean.edi <(without_layout "$samples/interchanges/$1") && echo restored ;;
  >     no3) grep -qE 'byte [0-9]+: ' error && echo refused ;;
  >     *) false ;;
  >   esac || echo "$1"
  > }
  $ tail -n +2 "$samples/interchanges/MANIFEST.tsv" | cut -f1,8 | grep -v D94A_AUTACK |
  >   while read -r file counts_ok; do try "$file" "$counts_ok"; done | sort | uniq -c
       26 refused
       31 restored

One file already bears a signature whose certificate is not public. Ours is added beside it and is
good, but a message is accepted only if all of its signatures are.

  $ payer sign "$samples"/interchanges/*D94A_AUTACK.edi -o - -q | bank verify - --signer PAYER --json | jq -c '.messages[].signers | map(.code)'
  [9,0]
  [1]
