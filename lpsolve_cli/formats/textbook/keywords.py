"""The keywords in English, Portuguese and Spanish. Case and accents do not count."""

from .words import Word, bare


class Phrases:
    """Phrases with their meanings. Bars part the phrases, and blanks their words and marks."""

    def __init__(self, **meanings: str) -> None:
        self._by_opening: dict[str, list[tuple[list[str], str]]] = {}
        phrases = [(each.split(), meaning) for meaning, text in meanings.items() for each in text.split("|")]
        for phrase, meaning in sorted(phrases, key=lambda pair: -len(pair[0])):
            self._by_opening.setdefault(phrase[0], []).append((phrase, meaning))

    def match(self, words: list[Word], position: int) -> tuple[str, int] | None:
        """The meaning of the longest phrase that starts at this position, and the position after it."""
        if 0 <= position < len(words) and words[position].type == "NAME":
            for phrase, meaning in self._by_opening.get(bare(words[position].text), ()):
                end = position + len(phrase)
                if [bare(word.text) for word in words[position:end]] == phrase:
                    return meaning, end
        return None

    def skip(self, words: list[Word], position: int) -> int:
        """The position after the phrase that starts here; this one, if none does."""
        found = self.match(words, position)
        return found[1] if found else position

    def __contains__(self, word: str) -> bool:
        return any(phrase == [word] for phrase, _ in self._by_opening.get(word, ()))


DIRECTIONS = Phrases(
    max="max | maximize | maximise | maximum | maximizar | maximiza | maximice | maximo | maximizacao",
    min="min | minimize | minimise | minimum | minimizar | minimiza | minimice | minimo | minimizacao",
)

HEADINGS = Phrases(
    english="subject to | subjected to | subj . to | such that | so that | s . t . | s . t | s / t"
    "| st | st . | constraints | restrictions",
    other="sujeito a | sujeita a | sujeitos a | sujeito as | sujeita as | suj . a | sujeto a | sujeta a"
    "| s . a . | s . a | s / a | sa | s . a . r . | s . c . | s . r . | tal que | tais que | tales que"
    "| t . q . | respeitando | restrito a | restricoes | restricciones | com as restricoes"
    "| con las restricciones",
)
# "subject to" may go on with "the following constraints".
ARTICLES = Phrases(article="the | the following | as | seguintes | as seguintes | las | las siguientes")
CONSTRAINTS = Phrases(
    noun="constraints | restrictions | conditions | restricoes | condicoes | restricciones | condiciones"
)
SIGN_HEADINGS = Phrases(
    signs="nonnegativity | non - negativity | non negativity | sign restrictions | sign constraints"
    "| nao negatividade | nao - negatividade | restricoes de nao negatividade | restricoes de sinal"
    "| restricoes de nao - negatividade | no negatividad | restricciones de no negatividad"
)
BOUNDS = Phrases(bounds="bounds | bound | limites | cotas")
ENDS = Phrases(end="end | fim | fin")

PROPERTIES = Phrases(
    free="free | unrestricted | urs | u . r . s . | unconstrained | unbounded | unsigned"
    "| sign - free | sign free | any sign | of any sign | without sign restriction | no sign restriction"
    "| arbitrary | can be negative | may be negative | livre | livres | irrestrita | irrestritas | irrestrito"
    "| irrestritos | qualquer | quaisquer | sem restricao | sem restricoes | nao restrita"
    "| nao restritas | pode ser negativa | pode ser negativo | libre | libres | irrestricta | irrestrictas"
    "| irrestricto | irrestrictos | sin restriccion | sin restricciones | no restringida | no restringidas"
    "| nrs | srs | s . r . s . | cualquiera",
    real="real | reals | reais | reales",
    non_negative="nonnegative | non - negative | non negative | nao negativa | nao negativas | nao negativo"
    "| nao negativos | nao - negativa | nao - negativas | nao - negativo | nao - negativos | no negativa"
    "| no negativas | no negativo | no negativos",
    non_positive="nonpositive | non - positive | non positive | nao positiva | nao positivas | nao positivo"
    "| nao positivos | nao - positiva | nao - positivas | nao - positivo | nao - positivos | no positiva"
    "| no positivas | no positivo | no positivos",
    integer="integer | integers | int | gin | general | generals | integral | inteiro | inteiros | inteira"
    "| inteiras | entero | enteros | entera | enteras",
    binary="binary | binaries | bin | binario | binarios | binaria | binarias",
)
VERBS = Phrases(
    verb="is | is a | is an | are | must be | can be | has | e | e uma | sao | es | es una | son",
)
VARIABLES = Phrases(noun="variable | variables | variavel | variaveis")
IN_SIGN = Phrases(sign="in sign | em sinal | de sinal | no sinal | en signo | de signo")
EVERY_VARIABLE = Phrases(
    all="all variables | all the variables | all vars | all | todas as variaveis | todas variaveis"
    "| todas las variables | todas | todos"
)
NEGATIONS = Phrases(negation="not | nao | no | nor | nem | except | exceto | excepto")
OPENINGS = Phrases(filler="where | with | onde | com | sendo | em que | donde | con")
QUANTIFIERS = Phrases(
    every="forall | for all | for each | for every | for | para todo | para todos | para toda | para cada"
    "| para"
)
UP_TO = Phrases(to="to | a | ate | hasta")
INFINITIES = Phrases(infinity="inf | infinity | infinito")
FUNCTIONS = Phrases(function="abs | sqrt | raiz | log | ln | exp | sin | sen | cos | tan | max | min")


def is_keyword(name: str) -> bool:
    """Could this name be taken for a keyword somewhere? Single letters, such as `y`, never are."""
    tables = [DIRECTIONS, HEADINGS, CONSTRAINTS, SIGN_HEADINGS, BOUNDS, ENDS, PROPERTIES, VARIABLES]
    tables += [NEGATIONS, EVERY_VARIABLE, OPENINGS, QUANTIFIERS, INFINITIES]
    return bare(name) in ("and", "non") or any(bare(name) in table for table in tables)
