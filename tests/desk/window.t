What the desk shows, and how it deals with the card and with mistakes.

  $ start_display && new_world && new_teller t1 'Teller 1' --days 10 && new_office --signers 2
  $ sound <"$project/docs/examples/doubtful.edi" | arrive travel.edi && sound <pay.edi >later.edi && mv later.edi pay.edi && arrive pay.edi <pay.edi
  $ part() { desk read | sed -n "/^<$1>/,/^<[^${1:0:1}]/p" | sed '1d; /^</,$d'; }
  $ start_desk t1 --office office && sees 'The card of'
  The card of Teller 1 is in the reader. Your certificate ends on *. Ask your key officer to renew it.

Warnings stand above the payments, and lead to them. Each part can be reached with Tab, and has a name.

  $ choose travel.edi && part Warnings && part Payments
  - The batch that begins with payment 1: the batch states 2 190.00 EUR, but its payments add up to 2 370.00
  - Payment 3: the amount is negative: *
  * 1 | 640.00 EUR | Example Hotel | AT000000001111111111 |  | EXAMATWW | 2099-12-23 | CZ0000000000001234567890 | reference INV-9001 (CR)
  - 2 | 1 850.00 EUR, paid in JPY | Example Conference | 7654321 | Example Holdings KK | EXAMJPJT, JP | *paid in JPY at 160.5; *
  - 3 | -120.00 EUR | Example Airline | *
  $ for step in 1 2 3 4 5 6 7 8; do press Tab && desk focus; done
  Warnings
  Search the payments
  Payments
  Details
  Everything about the chosen payment
  Refuse…
  Sign…
  The office's files
  $ press Tab End Return && sees '^Payment 3: -' && sees 'BATCH|AEK|Batch' && ! grep UNNAMED "$probe/screen"
  Payment 3: -120.00 EUR
  Batch 1: 2 190.00 EUR
  $ press Ctrl+U && sees '^- UNB' && sees '^- MOA.9:-' && press Ctrl+U
  - UNB+UNOC:3+PAYER+BANK+261218:0945+PAY0003'
  - MOA+9:-120:EUR'

A search ignores case, blanks and the decimal mark, and says that it hides payments.

  $ press Ctrl+F && desk type 1850,0 && sees 'are shown' && part Payments | cut -c1-20
  1 of 3 are shown. You sign all of them.
  * 2 | 1 850.00 EUR, 

Enter alone does not get past the warnings. A refusal needs a reason.

  $ press Ctrl+S && sees 'Warnings about' && press Return && await '^<Payments>'
  Warnings about this file: 2. Go on only if you know the reason for each.
  $ press Ctrl+R Return && await 'The reason' && enter '<b>Wrong</b> total' && sees '^Refused by'
  Refused by Teller 1 (*) on *: <b>Wrong</b> total

A file that is replaced on the screen gets a warning, and one that is replaced behind the PIN dialog is
not signed.

  $ choose pay.edi && sed s/Steel/Steal/ pay.edi | arrive pay.edi && sees 'was replaced'
  - The file was replaced while you were looking at it, so check it again
  $ choose travel.edi && choose pay.edi && press Ctrl+S && await 'The PIN of' && arrive pay.edi <pay.edi && enter "$(<pin)"
  $ sees 'Nothing was done' && press Escape && ls office/inbox && cmp pay.edi office/inbox/pay.edi
  Nothing was done, because the file was changed, sent or refused meanwhile. Look at it again.
  pay.edi

No login outlives a signature: the right PIN has been entered, and a wrong one still fails.

  $ await 'Steel' && choose travel.edi && choose pay.edi && press Ctrl+S && await 'The PIN of' && enter wrong
  $ sees 'did not accept' && press Escape && await 'A wrong PIN was' && press Ctrl+S && await 'The PIN of' && sees 'A wrong PIN'
  The card did not accept the PIN. *
  A wrong PIN was entered before. A few more will lock the card.
  $ desk type secret && ! desk read | grep secret && press Escape && sees '^Nothing was'
  Nothing was signed.

The PIN is changed, after two slips.

  $ press Ctrl+Shift+P && await 'present PIN' && enter "$(<pin)" && await 'The new PIN:' && enter short && sees 'must have'
  The new PIN must have 8 to 255 characters.
  $ enter 'nový-pin-1' && enter 'nový-pin-2' && sees differ && desk type 'nový-pin-1ř' && press Backspace Return && enter 'nový-pin-1' && sees 'is changed'
  The two entries differ. Type both again.
  Your PIN is changed.
  $ echo 'nový-pin-1' >new-pin && ediseal sign pay.edi -o - --home t1 --pin-file new-pin -q | grep -c USH
  1

A dropped file is signed into a file of its own, or added to the office. Its text is never markup, and
cannot turn round, cover or push away other text.

  $ printf "UNB+UNOW:3+PAYER+BANK+261218:0930+X'UNH+1+PAYORD:D:96A:UN'BGM+450'MOA+9:5:EUR'FII+BF+1 א 2'NAD+BE+++<!--a‮b　c%b'UNT+6+1'UNZ+1+X'" '\xCC\x81\xCC\x81\xCC\x81' >odd.edi
  $ desk drop "$PWD/odd.edi" && await '^odd.edi' && part Payments | sed 's/\xE2\x81\xA8\xE2\x80\xAD/{/; s/\xE2\x80\xAC\xE2\x81\xA9/}/'
  * 1 | 5.00 EUR | <!--a\u202Eb\u3000c*\u0301 | {1 א 2} | *
  $ press Ctrl+S && await 'File name' && press Return && await 'The PIN of' && enter "$(<new-pin)" && sees 'is saved' && bank verify odd-signed.edi -q
  The signed file is saved as */odd-signed.edi. It has not been sent.
  $ await '^odd-signed' && press Ctrl+L Shift+Tab && desk focus && press Space && sees '^\* Waiting . odd'
  Add to the office
  * Waiting | odd-signed.edi | BANK | 5.00 EUR |  | 1 of 2 signatures | Teller 1

The language and the office are remembered.

  $ press Alt+L Down Return && sees 'Ve čtečce' && press Ctrl+Q; wait $desk
  Ve čtečce je karta: Teller 1. *
  $ start_desk t1 && choose travel.edi && sees 'záporná' && stop_desk
  - Platba 3: částka je záporná: *

On a reader with a keypad, the desk takes no PIN. A key with a PIN of its own is asked for both.

  $ use_shim t1 && SHIM=pinpad=$(<new-pin),delay=15 start_desk t1 --language uk && choose pay.edi && await '^\[Підписати…\]$'
  $ press Ctrl+S && sees '^Введіть PIN' && sees '^Ви підписали' && stop_desk
  Введіть PIN-код на клавіатурі зчитувача. *
  Ви підписали файл. *
  $ interchange KEY 2 | sound | arrive key.edi && SHIM=key-pin=second start_desk t1 --language en && choose key.edi && await '^\[Sign…\]$'
  $ press Ctrl+S && await 'The PIN of' && enter "$(<new-pin)" && await 'The signature PIN' && enter second && sees '^You have signed the' && stop_desk
  You have signed the file. *

Without a home, the desk says so in a window.

  $ start_desk nowhere && sees 'not set up' && press Escape; wait $desk
  This desk is not set up for you. Tell your key officer: there is no home in nowhere
  [2]

Every text is translated, with all its values, and no translation is left over.

  $ (cd "$project/engine" && xgettext --from-code=UTF-8 --qt -k -kwords -kwords_unless_empty -ksay -o - {payments,office,desk}/*.cpp) >texts.pot
  $ for po in "$project"/engine/desk/translations/*.po; do msgcmp "$po" texts.pot && msgmerge -q "$po" texts.pot | msgfmt --check-format -o /dev/null -; done
  $ desktop-file-validate "$project/engine/desk/ediseal-desk.desktop"
