KEYMAN messages that the CA does not take up.

  $ new_ca --profile iso-2002 && new_party PAYER
  $ keyman() {
  >   printf "UNB+UNOD:4+PAYER+CA+20261218:0930+1'UNH+1+KEYMAN:4:1:UN'%sUNT+0+1'UNZ+1+1'" "$1" |
  >     recounted
  > }
  $ asks() { keyman "$1" | payer sign - -o - -q --embed-certificate | ca keyman receive -; }

The input is one KEYMAN, with its segments in order and within their repeats.

  $ iso A 2 | ca keyman receive -
  ediseal-ca: standard input: one KEYMAN message is expected here
  [3]
  $ iso A 1 | ca keyman receive -
  ediseal-ca: standard input: the message is no KEYMAN
  [3]
  $ keyman "USF+123'" | ca keyman receive -
  ediseal-ca: standard input: USF is out of place in KEYMAN
  [3]
  $ keyman "USE+3'$(printf "USF+123'%.0s" {1..8992})" | ca keyman receive -
  ediseal-ca: standard input: there are more USF than KEYMAN allows
  [3]

It asks for something that a CA does.

  $ asks "USE+3'"
  ediseal-ca: the KEYMAN asks for nothing
  [3]
  $ asks "USE+3'USF+221'"
  ediseal-ca: the KEYMAN has a certificate delivery, which this CA does not serve
  [3]
  $ asks "USE+3'USF+130'"
  ediseal-ca: standard input: USC is missing
  [3]

Nothing of that has become a request.

  $ ca keyman refuse 1
  ediseal-ca: there is no request 1
  hint: `ediseal-ca keyman list` shows them
  [2]

A CA serves its own subjects, and not those of another that it trusts.

  $ mkdir old && cd old && new_ca && new_party OLD && ediseal keyman fetch --to CA -o ask.edi --home old -q
  $ cd .. && trust ca old/root.crt && ediseal cert import old/OLD1.crt --home ca -q
  $ ca keyman receive old/ask.edi
  ediseal-ca: the KEYMAN is not signed under a certificate of this CA
  [1]
