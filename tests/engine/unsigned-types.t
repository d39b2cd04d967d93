Types that travel unsecured, and reach the application apart from what was verified.

  $ new_world && agree --ack --cipher aes256 --unsigned-types CONTRL,ORDERS
  $ mixed() { interchange "$1" 3 | sed 's/UNH+2+PAYORD/UNH+2+CONTRL/'; }
  $ contrl() { interchange "$1" 1 | sed s/PAYORD/CONTRL/; }
  $ kinds() { "$1" journal list --json | jq -r '.entries[] | select(.kind != "event") | .kind + " " + .type + " " + .sequence' | sed 's/ $//'; }

They go out as they are, and use no sequence number.

  $ mixed A | payer send - -o a.edi | sed -n 2p && delivered a.edi && kinds payer
  message 2 (CONTRL) of interchange A: NOT SECURED, as agreed for its type
  A-2
  sent PAYORD 1
  sent-unsigned CONTRL
  sent PAYORD 2

They come in to a file of their own, and the receipt speaks only of the others.

  $ bank receive a.edi -o clean.edi --unsigned apart.edi --ack ack.edi | tail -n 3 && delivered clean.edi | xargs && cat apart.edi && echo
  delivered 2 messages into clean.edi
  delivered 1 unverified message apart, into apart.edi
  wrote the receipt for 2 messages to ack.edi
  A-1 A-3
  UNB+UNOC:3+PAYER+BANK+261218:0930+A'UNH+2+CONTRL:D:96A:UN'BGM+450+A-2'MOA+9:2:EUR'UNT+4+2'UNZ+1+A'
  $ kinds bank | grep CONTRL && payer receive ack.edi -q && payer status --json | jq .unacknowledged_count
  unverified CONTRL
  0
  $ bank receive a.edi -o clean.edi --unsigned apart.edi --ack ack.edi | tail -n 1
  already done: *

Without a name they go to the home. The same message under the same UNB is passed on once.

  $ contrl B | bank receive - -o none.edi --ack none.ack --json | jq -c '[.delivered, .messages[0].apart, .messages[0].signers]' && delivered bank/unsigned/*
  [0,"unsigned",[]]
  B-1
  $ contrl B | bank receive - --unsigned again.edi --json | jq .messages[0].duplicate && ls none.* again.edi 2>/dev/null
  true
  [2]

A forgery with the body and the references of a payment does not keep that from being delivered.

  $ contrl C | bank receive - -q && interchange C 1 | payer send - -o - -q | bank receive - -o - --ack c.ack -q | delivered
  C-1

Nor does a signed payment whose type was changed in transit. It is set aside without a refusal.

  $ agree --ack --unsigned-types CONTRL && interchange D 1 | payer send - -o d.edi -q && sed s/PAYORD/CONTRL/ d.edi >changed.edi
  $ bank receive changed.edi -o none.edi --unsigned none.apart --ack none.ack -q; ls none.* 2>/dev/null
  *REJECTED, code 13: its type is among the partner's unsigned-types, so it never counts as verified
  [2]
  $ bank receive d.edi -o - --ack d.ack -q | delivered
  D-1

`verify` calls neither form good.

  $ codes bank verify changed.edi; contrl E | codes bank verify -
  codes 13
  codes 13
  [1]

The partner's other settings still hold, and nothing is recorded as delivered that reached no file.

  $ contrl F | sed s/+BANK+/+OTHER+/ | codes bank receive -; contrl F | codes bank receive - --unsigned /dev/null
  codes 13
  codes 13
  [1]
  $ bank partner set PAYER --tests refuse -q && contrl G | sed "s/+G'UNH/+G++++++1'UNH/" | codes bank receive -
  codes 13
  [1]
  $ bank partner suspend PAYER -q && contrl H | codes bank receive -; bank partner resume PAYER -q
  codes 13

Within a signed interchange they are still delivered apart, and within a forged one not at all.

  $ agree --profile iso-2002 --level interchange --unsigned-types CONTRL && iso I 2 | sed 's/UNH+1+PAYORD/UNH+1+CONTRL/' | payer send - -o i.edi -q
  $ sed s/I-2/I-9/ i.edi | codes bank receive - -o none.edi --unsigned none.apart; ls none.* 2>/dev/null
  codes 1 1
  [2]
  $ bank receive i.edi -o i.clean --unsigned i.apart -q && delivered i.clean i.apart
  I-2
  I-1

The gateway makes the folder `unsigned` when it first needs it.

  $ agree --unsigned-types CONTRL && gateway_setting bank 'settle = 0' && mkdir -p s/incoming && mixed J | payer send - -o s/incoming/j.edi -q
  $ bank serve --spool s --listen off --until-idle -q && delivered s/delivered/* | xargs && delivered s/unsigned/*j.edi
  J-1 J-3
  J-2

The service messages cannot be listed, and `check` objects to payments.

  $ for type in AUTACK CIPHER KEYMAN package; do bank partner set PAYER --unsigned-types CONTRL,$type 2>&1 | grep -c 'cannot travel unsecured'; done | xargs
  1 1 1 1
  [2]
  $ bank partner set PAYER --unsigned-types CONTRL,PAYMUL -q && bank check 2>&1 | grep unsigned-types
  *PAYMUL is among its unsigned-types, so anyone can forge a message about payments in its name
  *--unset unsigned-types*
  [1]
