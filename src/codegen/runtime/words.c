static int *tokens;
static size_t token_count, token_room;

static void add_token(int token)
{
    if (token_count == token_room)
        tokens = resize(tokens, (token_room = 2 * token_room + 64) * sizeof *tokens);
    tokens[token_count++] = token;
}

static int starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static char *trim(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        text[--length] = '\0';
    while (isspace((unsigned char)*text))
        text++;
    return text;
}

static size_t string_length(const char *text)
{
    size_t at = 1;
    if ((STRING_TOKEN == T_UNKNOWN && CHARACTER_TOKEN == T_UNKNOWN) || (text[0] != '"' && text[0] != '\''))
        return 0;
    while (text[at] && text[at] != text[0])
        at += text[at] == '\\' && text[at + 1] ? 2 : 1;
    return text[at] ? at + 1 : 0;
}

static int quoted_token(const char *text, size_t length)
{
    return text[0] == '\'' && (length == 3 || text[1] == '\\') ? CHARACTER_TOKEN : STRING_TOKEN;
}

/* The bytes of the letter that the text starts with: in UTF-8, any character but signs and punctuation. */
static size_t letter_length(const char *text)
{
    unsigned char first = (unsigned char)text[0], second = first ? (unsigned char)text[1] : 0;
    if (first < 0x80)
        return isalpha(first) || first == '_';
    if (first < 0xC3 || first == 0xE2 || first >= 0xEF || second < 0x80)
        return 0;
    if ((first == 0xC3 && (second == 0x97 || second == 0xB7)) || (first == 0xE3 && second == 0x80))
        return 0;
    return first < 0xE0 ? 2 : text[2] ? 3 : 0;
}

/* Of a name, or of a number such as 3.5. */
static size_t word_length(const char *text)
{
    const char *digits = "0123456789";
    size_t length = strspn(text, digits), step;
    if (length > 0)
        return text[length] == '.' && isdigit((unsigned char)text[length + 1]) ? length + 1 + strspn(text + length + 1, digits) : length;
    while ((step = isdigit((unsigned char)text[length]) ? 1 : letter_length(text + length)) > 0)
        length += step;
    return length;
}

/* The longest match of any token rule, by its DFA. Of two equally long ones the earlier rule wins. */
static size_t pattern_length(const char *text, int *token)
{
    size_t longest = 0;
    const Pattern *pattern;
    for (pattern = PATTERNS; pattern->start >= 0; pattern++) {
        size_t at = 0, length;
        long letter;
        int state = pattern->start;
        while (state >= 0 && (length = decode(text + at, &letter)) > 0) {
            const Move *move = &MOVES[state];
            while (letter < move->first || letter > move->last)
                move++;
            state = move->next;
            at += length;
            if (move->ends_match && at > longest) {
                longest = at;
                *token = pattern->token;
            }
        }
    }
    return longest;
}

/* The token that a table gives a whole word. A word of several letters may be in another case. */
static int look_up(const Spelling *table, const char *word, size_t length)
{
    int found = T_UNKNOWN, ignores_case = table == PAIR_KINDS || !MINDS_CASE;
    for (; table->text; table++) {
        size_t same = 0;
        if (strlen(table->text) != length)
            continue;
        if (strncmp(table->text, word, length) == 0)
            return table->token;
        while (same < length && tolower((unsigned char)word[same]) == tolower((unsigned char)table->text[same]))
            same++;
        if (same == length && length > 1 && ignores_case && found == T_UNKNOWN)
            found = table->token;
    }
    return found;
}

/* A word is a keyword; else the terminals that it splits into wholly; else a name or a number. */
static void add_word(const char *word, size_t length)
{
    const Spelling **piece = resize(NULL, (length + 1) * sizeof *piece), *spelling;
    size_t at = length;
    while (at-- > 0) {
        piece[at] = NULL;
        for (spelling = SPELLINGS; spelling->text; spelling++) {
            size_t end = at + strlen(spelling->text);
            int fits = end <= length && starts_with(word + at, spelling->text) && (end == length || piece[end]);
            if (fits && end <= at + LONGEST_PIECE && (!piece[at] || end > at + strlen(piece[at]->text)))
                piece[at] = spelling;
        }
    }
    if (look_up(SPELLINGS, word, length) != T_UNKNOWN) {
        add_token(look_up(SPELLINGS, word, length));
    } else if (length > 0 && piece[0]) {
        for (at = 0; at < length; at += strlen(piece[at]->text))
            add_token(piece[at]->token);
    } else if (isdigit((unsigned char)word[0])) {
        add_token(memchr(word, '.', length) ? REAL_TOKEN : NUMBER_TOKEN);
    } else {
        add_token(isalpha((unsigned char)word[0]) || word[0] == '_' || word[0] & 0x80 ? NAME_TOKEN : T_UNKNOWN);
    }
    free(piece);
}

/* Adds the token or the word that the text starts with, and gives its length. A token rule has
 * `matched` so many bytes here. The longest match wins, and a keyword wins a tie. */
static size_t scan(const char *text, size_t matched, int patterned)
{
    size_t length = 0, word = word_length(text), first = token_count;
    int token = T_UNKNOWN;
    const Spelling *spelling;
    for (spelling = SPELLINGS; spelling->text; spelling++) {
        if (strlen(spelling->text) > length && starts_with(text, spelling->text)) {
            length = strlen(spelling->text);
            token = spelling->token;
        }
    }
    if (length == 0 && matched == 0 && (length = string_length(text)) > 0)
        token = quoted_token(text, length);
    if (word > length) {
        token = look_up(SPELLINGS, text, length = word);
        add_word(text, word);
    } else {
        add_token(token);
    }
    if (matched > 0 && (matched > length || tokens[first] == T_UNKNOWN || (matched == length && token == T_UNKNOWN))) {
        token_count = first;
        if (patterned != T_SKIPPED)
            add_token(patterned);
        return matched;
    }
    return length > 0 ? length : 1;
}

static size_t scan_next(const char *text)
{
    int patterned = T_UNKNOWN;
    size_t matched = pattern_length(text, &patterned);
    return scan(text, matched, patterned);
}

/* (a,b) may be a sentence of the grammar, but not (ident,a), (beginsym,begin) or (plus,+). */
static int is_surely_a_pair(const char *kind, const char *value)
{
    size_t length = strlen(kind);
    if (length <= 2 || look_up(SPELLINGS, kind, length) != T_UNKNOWN)
        return 0;
    return look_up(PAIR_KINDS, kind, length) != T_UNKNOWN || strcmp(kind + length - 3, "sym") == 0
        || (look_up(SPELLINGS, value, strlen(value)) != T_UNKNOWN && word_length(value) == 0);
}

/* Adds the tokens of a lexer's output, one (kind,value) to a line, if that is what the text is. */
static int add_pairs(const char *text)
{
    char *copy = strcpy(resize(NULL, strlen(text) + 1), text), *line;
    int is_pairs = 1, is_sure = READS_PAIRS;
    for (line = strtok(copy, "\n"); line && is_pairs; line = strtok(NULL, "\n")) {
        char *kind = trim(line), *value = strchr(kind, ',');
        size_t length = strlen(kind);
        int token;
        if (length == 0)
            continue;
        is_pairs = value && kind[0] == '(' && kind[length - 1] == ')';
        if (!is_pairs)
            break;
        kind[length - 1] = *value = '\0';
        kind = trim(kind + 1);
        value = trim(value + 1);
        value += value[0] == '\\' && value[1];
        token = look_up(PAIR_KINDS, kind, strlen(kind));
        is_sure |= is_surely_a_pair(kind, value);
        if (token == T_UNKNOWN)
            token = look_up(SPELLINGS, value, strlen(value));
        if (token == T_UNKNOWN && !isdigit((unsigned char)kind[0]))
            token = look_up(SPELLINGS, kind, strlen(kind));
        if (token != T_UNKNOWN)
            add_token(token);
        else if (*value && pattern_length(value, &token) == strlen(value))
            scan_next(value);
        else
            add_word(value, strlen(value));
    }
    free(copy);
    if (!is_pairs || !is_sure)
        token_count = 0;
    return token_count > 0;
}
