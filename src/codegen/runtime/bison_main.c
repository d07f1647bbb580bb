void yyerror(const char *message)
{
    fprintf(stderr, "%s\n", message);
}

int main(void)
{
    int is_rejected;
    start_lexer();
    is_rejected = yyparse() != 0;
    puts(is_rejected ? "No,it is wrong." : "Yes,it is correct.");
    return is_rejected;
}
