WORD = re.compile(r"[0-9]+(\.[0-9]+)?|\w+")
STRING = re.compile(r""""([^"\\]|\\.)*"|'([^'\\]|\\.)*'""", re.DOTALL)
HAS_STRINGS = STRING_TOKEN != T_UNKNOWN or CHARACTER_TOKEN != T_UNKNOWN
# It counts as a blank, but no token rule matches it.
GAP = "\r"
PAIR = re.compile(r"\(([^,]*),\s*(?:\\(?=..))?(.*)\)")


class Rejected(Exception):
    """The sentence is not in the language."""


class Tokens:
    """The sentence's tokens, and how far the parser has read."""

    def __init__(self, text: str) -> None:
        text = without_end_marker(tidied(text))
        self.tokens = (read_pairs(text) or read_text(text)) + [T_END, T_END]
        self.position = 0

    @property
    def next(self) -> int:
        return self.tokens[self.position]

    def match(self, token: int) -> None:
        if self.next != token:
            self.fail()
        self.position += 1

    def fail(self) -> NoReturn:
        raise Rejected(f"syntax error at token {self.position + 1}")


def decoded(data: bytes) -> str:
    """The text with no byte-order mark and one kind of line end."""
    text = data.decode(encoding_of(data), errors="replace")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(data: bytes) -> str:
    even_zeros, odd_zeros = data[0::2].count(0), data[1::2].count(0)
    for mark, encoding in (b"\xef\xbb\xbf", "utf-8"), (b"\xff\xfe", "utf-16le"), (b"\xfe\xff", "utf-16be"):
        if data.startswith(mark):
            return encoding
    if max(even_zeros, odd_zeros) * 16 > len(data):
        return "utf-16le" if odd_zeros >= even_zeros else "utf-16be"
    # Other encodings seldom make valid UTF-8 by chance, so a stray byte among many is damage.
    wide = [letter for letter in data.decode("utf-8", errors="replace") if not letter.isascii()]
    if wide.count("\ufffd") * 11 <= len(wide):
        return "utf-8"
    # Accented Latin letters stand alone, Cyrillic ones are single high bytes, and Chinese ones are pairs.
    runs = re.findall(rb"[\x80-\xff]+", data)
    high, leads = b"".join(runs), b"".join(run[::2] for run in runs)
    if sum(len(run) == 1 for run in runs) * 5 > len(runs) * 4:
        return "windows-1252"
    is_unpaired = any(len(run) % 2 for run in runs) or sum(byte >= 0xD8 for byte in leads) * 4 >= len(leads)
    return "windows-1251" if is_unpaired and sum(byte < 0xC0 for byte in high) * 10 <= len(high) else "gb18030"


def tidied(written: str) -> str:
    """The text without comments and what is skipped. What a token rule takes stays as it is written,
    and elsewhere look-alike characters are made plain."""
    origins = [at for at, letter in enumerate(written) if FOLDS.get(letter) != ""] + [len(written)]
    plain = re.sub(r"[\x00-\t\v-\x1f]", " ", "".join(FOLDS.get(letter, letter) for letter in written))
    pieces, at = [], 0
    while at < len(plain):
        if plain[at].isspace():
            pieces.append(written[origins[at]] if written[origins[at]].isspace() else GAP)
            at += 1
            continue
        matched, patterned = match_pattern(written, origins[at])
        matched = bisect_left(origins, matched)
        tokens: list[int] = []
        if (end := comment_end(plain, at, matched)) == at:
            end, tokens = scan(plain, at, matched, patterned)
        piece = written[origins[at] : origins[end]]
        if not tokens:
            piece = GAP
        elif piece != plain[at:end] and (end, tokens) != (matched, [patterned]):
            piece = GAP + plain[at:end] + GAP
        pieces.append(piece)
        at = end
    return "".join(pieces)


def comment_end(text: str, at: int, matched: int) -> int:
    """One that is never closed is no comment, and nor is one whose opening a token rule has `matched`."""
    for opening, closing in COMMENTS.items():
        if text.startswith(opening, at) and matched < at + len(opening):
            end = text.find(closing or "\n", at + len(opening))
            return end + len(closing) if end >= 0 else at if closing else len(text)
    return at


def match_pattern(text: str, start: int) -> tuple[int, int]:
    """The end and the token of the longest match of any token rule, by its DFA. The earlier rule wins a tie."""
    end, found = start, T_UNKNOWN
    for state, token in PATTERNS:
        at = start
        while state >= 0 and at < len(text):
            while not MOVES[state][0] <= ord(text[at]) <= MOVES[state][1]:
                state += 1
            _, _, state, ends_match = MOVES[state]
            at += 1
            if ends_match and at > end:
                end, found = at, token
    return end, found


def quoted_token(text: str) -> int:
    return CHARACTER_TOKEN if text[0] == "'" and (len(text) == 3 or text[1] == "\\") else STRING_TOKEN


def without_end_marker(text: str) -> str:
    for marker in END_MARKERS:
        if text.rstrip().endswith(marker):
            return text.strip().removesuffix(marker).removeprefix(marker)
    return text


def look_up(table: dict[str, int], word: str) -> int:
    """The token that a table gives a whole word. A word of several letters may be in another case."""
    ignores_case = len(word) > 1 and (table is PAIR_KINDS or not MINDS_CASE)
    alike = (token for text, token in table.items() if ignores_case and text.lower() == word.lower())
    return table[word] if word in table else next(alike, T_UNKNOWN)


def read_word(word: str) -> list[int]:
    """A word is a keyword; else the terminals that it splits into wholly; else a name or a number."""
    if look_up(SPELLINGS, word) != T_UNKNOWN:
        return [look_up(SPELLINGS, word)]
    short = [text for text in SPELLINGS if len(text.encode()) <= LONGEST_PIECE]
    pieces = {len(word): ""}
    for at in reversed(range(len(word))):
        fitting = [text for text in short if word.startswith(text, at) and at + len(text) in pieces]
        if fitting:
            pieces[at] = max(fitting, key=len)
    if word and 0 in pieces:
        tokens, at = [], 0
        while at < len(word):
            tokens.append(SPELLINGS[pieces[at]])
            at += len(pieces[at])
        return tokens
    if not WORD.match(word):
        return [T_UNKNOWN]
    if word[0].isdigit():
        return [REAL_TOKEN if "." in word else NUMBER_TOKEN]
    return [NAME_TOKEN]


def scan(text: str, at: int, matched: int, patterned: int) -> tuple[int, list[int]]:
    """The end and the tokens of what starts here, where a token rule has `matched` up to some place.
    The longest match wins, and a keyword wins a tie."""
    found = [(at + len(spelling), token) for spelling, token in SPELLINGS.items() if text.startswith(spelling, at)]
    if not found and matched == at and HAS_STRINGS and (string := STRING.match(text, at)):
        found = [(string.end(), quoted_token(string.group()))]
    end, token = max(found, key=lambda candidate: candidate[0], default=(at, T_UNKNOWN))
    tokens = [token]
    word = WORD.match(text, at)
    if word and word.end() > end:
        end, token, tokens = word.end(), look_up(SPELLINGS, word.group()), read_word(word.group())
    if matched > at and (matched > end or tokens[0] == T_UNKNOWN or (matched == end and token == T_UNKNOWN)):
        return matched, [] if patterned == T_SKIPPED else [patterned]
    return max(end, at + 1), tokens


def read_text(text: str) -> list[int]:
    tokens: list[int] = []
    at = 0
    while at < len(text):
        at, found = (at + 1, []) if text[at].isspace() else scan(text, at, *match_pattern(text, at))
        tokens += found
    return tokens


def read_pairs(text: str) -> list[int]:
    """The tokens of a lexer's output, one (kind,value) to a line; none if that is not what the text is."""
    tokens: list[int] = []
    is_sure = READS_PAIRS
    for line in filter(None, map(str.strip, text.split("\n"))):
        pair = PAIR.fullmatch(line)
        if not pair:
            return []
        kind, value = pair.group(1).strip(), pair.group(2).strip()
        by_class, by_kind = look_up(PAIR_KINDS, kind), T_UNKNOWN if kind.isdigit() else look_up(SPELLINGS, kind)
        by_value = look_up(SPELLINGS, value)
        # (a,b) may be a sentence of the grammar, but not (ident,a), (beginsym,begin) or (plus,+).
        is_lexer_word = by_class != T_UNKNOWN or kind.endswith("sym") or (by_value != T_UNKNOWN and not value[:1].isalnum())
        is_sure = is_sure or (is_lexer_word and len(kind) > 2 and by_kind == T_UNKNOWN)
        known = [token for token in (by_class, by_value, by_kind) if token != T_UNKNOWN]
        is_patterned = value and match_pattern(value, 0)[0] == len(value)
        tokens += known[:1] or (read_text(value) if is_patterned else read_word(value))
    return tokens if is_sure else []


def parse(accepted: threading.Event) -> None:
    tokens = Tokens(decoded(sys.stdin.buffer.read()))
    try:
        PARSE_SENTENCE(tokens)
        tokens.match(T_END)
        accepted.set()
    except Rejected as error:
        print(error, file=sys.stderr)


def main() -> int:
    sys.stdout = open(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False)
    # A long sentence needs more calls than Python allows by default, and a thread with a stack to match.
    sys.setrecursionlimit(1_000_000)
    threading.stack_size(255 * 1024 * 1024)
    accepted = threading.Event()
    thread = threading.Thread(target=parse, args=(accepted,))
    thread.start()
    thread.join()
    print("Yes,it is correct." if accepted.is_set() else "No,it is wrong.", flush=True)
    return 0 if accepted.is_set() else 1


if __name__ == "__main__":
    sys.exit(main())
