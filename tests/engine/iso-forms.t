Forms that ISO 9735-5 and -6 allow beside our usual ones, and the rules that our output keeps to.

  $ new_world --profile iso-2002 && mac_key MAC-KEY1 0123456789ABCDEF && iso 1 1 | sed s/UNOC:4/UNOC:4:::01/ >in.edi
  $ signature() { printf %s "$1" >scope && on_token payer --sign -m SHA256-RSA-PKCS --label PAYER1 -i scope -o signature 2>/dev/null && hex <signature; }
  $ own=$(cut -d+ -f1,2 PAYER1.crt) && other=$(cut -d+ -f1,2 BANK1.crt) && body="BGM+450+A'"
  $ under() { printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+1'UNH+1+PAYORD:D:96A:UN'%s%sUST+1+%d'USR+1:%s'UNT+0+1'UNZ+1+1'" "$1" "$body" $(($(segments <<<"$1" | wc -l) + 2)) "$(signature "$1$body")" | recounted; }

Two certificates are told apart by their owners. A timestamp may lack its date, or have colons.

  $ under "USH+1+1+++2+2++1::PAYER*2::BANK'$other+3::BANK'$own+3::PAYER'" | codes bank verify -
  codes 0
  $ for stamp in 1 1:20200101:09?:30?:00 1:20200101:09?:61; do under "USH+1+1+++2+2++++$stamp'$own'" | codes bank verify -; done
  codes 0
  codes 0
  codes 11
  [1]

A header may name the parties by their IDs in a registry, if our settings give those.

  $ under "USH+1+1+++2+2++1::111:1:1*2::603000:1:1'$own'" >registry.edi && bank verify registry.edi -q
  * code 13: signed for 603000, but addressed to BANK
  [1]
  $ bank partner add PAYER --registry-id 111 --own-registry-id 603000 -q && codes bank verify registry.edi
  codes 0
  $ payer partner add BANK --registry-id 603000 --own-registry-id 111 -q && payer sign in.edi -o - -q | segments | grep ^USH | cut -d+ -f9
  1::111*2::603000

The draft's 0511 is too short for some addresses. The header still stops a redirection.

  $ sed s/+BANK+/+BANK-OF-A-VERY-LONG-NAME+/ in.edi | payer sign - -o long.edi --profile iso-1996 -q && segments long.edi | grep ^USH | cut -d+ -f9
  1::PAYER:ZZZ:1*2:::::BANK-OF-A-VERY-LONG-NAME:UNB ADDRESS
  $ bank verify long.edi --profile iso-1996 -q && sed s/+BANK-OF/+SHOP-OF/ long.edi | bank verify - --profile iso-1996 -q
  * code 13: signed for BANK-OF-A-VERY-LONG-NAME, but addressed to SHOP-OF-A-VERY-LONG-NAME
  [1]

Each level has a link of its own.

  $ agree --level message,group,interchange && grouped G 2 | payer sign - -o levels.edi -q && segments levels.edi | grep ^USH | cut -d+ -f3 | xargs && codes bank verify levels.edi
  3 2 1 2 1
  codes 0 0

The receipt for a MAC repeats that MAC, unless it has failed.

  $ value() { segments "$2" | grep "^$1" | grep -oE "1:[0-9A-F]+'"; }
  $ agree --service mac --mac iso8731 --mac-key MAC-KEY1 --ack && iso M 1 | payer send - -o mac.edi -q
  $ sed s/EUR/USD/ mac.edi | bank receive - -o none.edi --ack nak.edi -q >/dev/null 2>&1; segments nak.edi | grep ^USY
  USY+1++1'
  $ bank receive mac.edi -o got.edi --ack mac.ack -q && [[ $(value USY mac.ack) == $(value USR mac.edi) ]] && payer receive mac.ack 2>/dev/null | grep -c 'was accepted'
  1
  $ head -c 15 mac.ack && echo
  UNB+UNOC:4:::01

Example A.3 is written: a large order is signed, and a small one has a MAC, in one AUTACK.

  $ agree --detached signature --service mac --mac iso8731 --mac-key MAC-KEY1 --sign-from 1000 --embed-certificate
  $ iso T 2 | sed s/9:1:EUR/9:1000.00:EUR/ >two.edi && payer sign two.edi -o a3.edi -q && tags a3.edi && codes bank verify a3.edi
  UNB UNH BGM MOA UNT UNH BGM MOA UNT UNH USH USA USC USA USA USA USR USH USA USB USX USY USX USY UST+2+3 UST+1+8 UNT UNZ
  codes 0 0
  $ segments a3.edi | grep -E '^US[HY]' | cut -c1-5 | xargs
  USH+7 USH+8 USY+1 USY+2
  $ payer sign two.edi -o - --sign-from 1001 -q | bank verify - -q
  message 1 * code 13: *it has only a MAC, and a signature is agreed
  [1]
  $ for more in --level=interchange --detached=hash; do bank partner add OTHER --profile iso-2002 --sign-from 5 --service mac --mac-key K $more; done 2>&1 | uniq
  ediseal: the partner OTHER: sign-from needs service = mac at the level message, without detached = hash
  [2]
  $ bank partner add OTHER --profile iso-2002 --sign-from 5
  ediseal: the partner OTHER: sign-from needs service = mac at the level message, without detached = hash
  [2]

Example A.4 is written: a receipt with two headers, which repeats the signature.

  $ agree --detached signature --ack --embed-certificate --receipt-form two-headers && iso R 1 | payer send - -o sent.edi -q
  $ bank receive sent.edi -o got-r.edi --ack a4.edi -q && tags a4.edi && segments a4.edi | grep -E '^US[HY]' | cut -d+ -f1-3 | cut -c1-7 | xargs
  UNB UNH USH USA USC USA USA USA USR USH USB USX USY UST+2+2 UST+1+9 USR UNT UNZ
  USH+1+1 USH+1+2 USY+2+1
  $ [[ $(value USY a4.edi) == $(value USY sent.edi) ]] && payer receive a4.edi | grep accepted
    message 1 of interchange R was accepted; its signature fingerprint matches

Such a receipt is one even if its USX names no parties.

  $ iso S 1 | sed s/PAYER+BANK/BANK+PAYER/ | bank send - -o back.edi -q
  $ head="USH+1+1+++2+2'$own'" && rest="USB+1++PAYER+BANK'USX+S++++++1'USY+2+$(value USY back.edi)"
  $ printf "UNB+UNOC:4+PAYER+BANK+20261218:1100+20'UNH+20+AUTACK:4:1:UN'%sUSH+1+2+++2+2'%sUST+2+2'UST+1+4'USR+1:%s'UNT+11+20'UNZ+1+20'" "$head" "$rest" "$(signature "$head$rest")" | bank receive - | grep -c 'was accepted'
  1

In an AUTACK, the scopes 1 and 2 cover its header and the message's body. They take a setting, and
a signature that was made within a message is never taken for one of them.

  $ scoped() { local head="USH+$1+1+$2++2+2'$own'" && printf "UNB+UNOC:4+PAYER+BANK+20261218:0930+1'UNH+1+PAYORD:D:96A:UN'${body}UNT+3+1'UNH+2+AUTACK:4:1:UN'${head}USB+1++PAYER+BANK'USX+1+PAYER+BANK++++1'USY+1+1:%s'UST+1+3'UNT+8+2'UNZ+2+1'" "$(signature "$head$body")"; }
  $ agree --detached signature && for scope in '' 1 2; do scoped 7 "$scope" >scoped.edi; codes bank verify scoped.edi; codes bank verify scoped.edi --autack-scope stated; done | xargs
  codes 1 codes 0 codes 13 codes 0 codes 13 codes 0
  $ { sed s/450+A/450+B/ scoped.edi | codes bank verify - --autack-scope stated; scoped 1 1 | codes bank verify - --autack-scope stated; } | xargs
  codes 1 codes 13
  [1]
  $ bank partner add OTHER --profile iso-2002 --autack-scope stated --bind
  ediseal: the partner OTHER: bind needs an AUTACK to cover UNH, which under autack-scope = stated it need not
  [2]

Another party may send a partner's AUTACK, if our settings say so. The signer must still be the partner's.

  $ agree --detached hash && iso X 1 >x.edi && digest=$(sed "s/^UNB[^']*'//; s/UNZ.*//" x.edi | sha256sum | cut -c1-64 | tr a-f A-F)
  $ head="USH+1+2+++2'$own'" && rest="USB+1++AGENT+BANK'USX+X+PAYER+BANK++++1'USY+1+1:$digest'"
  $ printf "UNB+UNOC:4+AGENT+BANK+20261218:1100+9'UNH+9+AUTACK:4:1:UN'USH+9+1+++2'%s%sUST+2+4'USR+1:%s'UST+1+2'UNT+11+9'UNZ+1+9'" "$head" "$rest" "$(signature "$head$rest")" >agent.edi
  $ bank partner add AGENT --detached hash -q && cat x.edi agent.edi | codes bank verify -
  codes 13 13
  [1]
  $ bank partner set AGENT --autacks-for PAYER -q && cat x.edi agent.edi | codes bank verify - && sed s/EUR/USD/ x.edi | cat - agent.edi | codes bank verify -
  codes 0
  codes 1
  [1]
  $ bank receive agent.edi -q && bank receive x.edi -o got-x.edi -q && delivered got-x.edi
  X-1

What goes past a table, the character set or the syntax version draws one warning a run.

  $ warnings() { "$@" -o out.edi --force --json | jq -r '(.warnings // [])[] | sub("^[^:]*: "; "")'; } && agree
  $ grouped W 2 | warnings payer sign - --profile iso-1996 --level message,group
  the output goes past the tables of the profile iso-1996, so ask whether the partner can read it: USA 0527 has no algorithm 48; USR 0560 has 512 characters, and room for 256
  $ interchange W 2 | warnings payer sign - --profile cnb-1996 --filter base64
  the output goes past the tables of the profile cnb-1996, *: USH 0505 has no filter 7; USR 0560 has 344 characters, and room for 256
  $ cp out.edi signed.edi && warnings payer encrypt signed.edi --profile cnb-1996 --cipher 3des
  the output goes past the tables of the profile cnb-1996, *: USA 0527 has no algorithm 13
  $ bank partner add PAYER --profile cnb-1996 --force -q && interchange Y 2 | warnings bank receive - --ack y.ack
  the output goes past the tables of the profile cnb-1996, *: USR 0560 has 512 characters, and room for 256
  [1]
  $ warnings payer sign in.edi; interchange W 2 | warnings payer sign -
  $ sed s/UNOC/UNOA/ in.edi | warnings payer sign - --filter base64
  USR has characters outside UNOA, which UNB names; *
  $ iso W 2 | warnings payer sign -; interchange W 2 | warnings payer sign - --profile iso-2002
  UNB lacks the release number 01 (0076), which ISO 9735-6 asks for beside security segments
  the profile iso-2002 is for syntax version 4, and UNB gives 3; another product may refuse the file
