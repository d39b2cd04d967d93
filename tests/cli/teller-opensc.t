A teller at a terminal, with the emulated card.

  $ start_opensc && new_ca && stack_party PAYER --person 'Teller 7' && pull_card
  $ sign='ediseal sign order.edi -o signed.edi --home payer'

The command waits for the card. The file changes while the teller reads, and what was shown is signed.

  $ cp pay.edi order.edi
  $ on_terminal "$sign" 'Insert your card' "!$(card_command 1) >/dev/null 2>&1 &" 'in 2 payments' '!sed -i s/12000/92000/ order.edi' 'Sign this?' y 'Enter the PIN' "$(<pin)"
  Insert your card, or press Ctrl-C to stop.
  Card Teller, of PAYER (Teller 7)
  To BANK, from PAYER, interchange PAY0001
    Message 1: PAYMUL
  ...
      from account CZ0000000000001234567890 at EXAMCZPP
  ...
             12 000.00 EUR  to Example Steel GmbH, account DE00000000009876543210 at EXAMDEFF
  ...
              3 250.50 EUR  to Example Freight AG, account AT000000005555555555 at EXAMATWW
  ...
  In all: 1 message
             15 250.50 EUR  in 2 payments
  Sign this? [y/N] y
  Enter the PIN of Teller: 
  signed 1 message into signed.edi
  $ payer verify signed.edi -o - -q | cmp - <(flat pay.edi) && rm signed.edi

Without a yes, no PIN is asked for. That card is pulled at its second signature, which is now.

  $ on_terminal "$sign" 'Sign this?' '' | tail -n 1
  ediseal: cancelled: nothing was signed
  [2]
  $ payer sign pay.edi -o signed.edi 2>/dev/null
  [4]

A card that is pulled half-way leaves no output.

  $ wait_until token_count_is 0 && insert_card 3 && interchange TEN 10 >order.edi
  $ on_terminal "$sign" 'Sign this?' y 'Enter the PIN' "$(<pin)" | tail -n 2; ls -A | grep -c 'signed\|^.ediseal'
  ediseal: the card was removed or does not answer, so nothing was signed
  hint: insert it, *
  0
  [1]
