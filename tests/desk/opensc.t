The desk under Xvfb, worked by the keyboard and read as a screen reader does. One teller has the
emulated card, and the other a software token.

  $ start_opensc && start_display && new_ca && stack_party PAYER --person 'Teller 7' && mv payer card7 && pull_card
  $ ediseal partner add BANK --ack --home card7 -q && new_teller t2 'Teller 2' && new_party BANK
  $ ediseal init --home payer --id PAYER --soft -q && trust payer root.crt && new_key payer OFFICE
  $ agree --ack --cipher aes256 && bank partner set PAYER --signers 2 -q && new_office --signers 2
  $ start_gateway payer && interchange TEN 10 | sound | arrive ten.edi

Without the card, the file can be read but not signed.

  $ start_desk card7 --office office && await 'Insert your card to sign this file' && desk read | grep -v '^- [2-9]'
  There is no card in the reader. Insert your card to sign.
  Files that wait in the folder office: 1
  <The office's files>
  * Waiting | ten.edi | BANK | 55.00 EUR |  | 0 of 2 signatures |*
  ten.edi:  55.00 EUR, through BANK
  ...
  <Payments>
  * 1 | 1.00 EUR | *
  - 10 | 10.00 EUR | *
  ...
  [Refuse…]
  [Sign…] disabled

The card is pulled after three of the ten signatures. The file stays as it was.

  $ insert_card 3 && sees 'The card of' && await '^\[Sign…\]$' && press Ctrl+S && sees 'The PIN of' && enter "$(<pin)"
  The card of Teller 7 is in the reader.
  The PIN of Teller 7:
  $ sees 'The card was removed' && press Escape && sees 'There is no card' && interchange TEN 10 | sound | cmp - office/inbox/ten.edi
  The card was removed, or does not answer. Insert it, and try again.
  There is no card in the reader. Insert your card to sign.

With the card back, the teller signs, and cannot sign twice.

  $ insert_card && await '^\[Sign…\]$' && press Ctrl+S && await 'The PIN of' && enter "$(<pin)"
  $ sees 'A colleague must' && grep -E '^\* Wait|^\[Sign' "$probe/screen" && first=$probe
  You have signed this file. A colleague must add the next signature.
  * Waiting | ten.edi | BANK | 55.00 EUR |  | 1 of 2 signatures | Teller 7
  [Sign…] disabled

The second signature sends it. The bank accepts it, and the first teller's list says so.

  $ start_desk t2 --office office && await '^\[Sign…\]$' && press Ctrl+S && await 'The PIN of' && enter "$(<pin)"
  $ sees 'Sent to the bank' && stop_desk
  * Sent to the bank | ten.edi | BANK | 55.00 EUR |  | 2 of 2 signatures | Teller 7, Teller 2
  $ bank receive payer/spool/secured/* -o clean.edi --ack receipt.edi -q && drop payer/spool/incoming/receipt.edi <receipt.edi
  $ probe=$first && sees 'Accepted' && sees 'The bank has' && interchange TEN 10 | sound | cmp - clean.edi
  * Accepted by the bank | ten.edi | *
  The bank has received the file and accepted its signatures. *
