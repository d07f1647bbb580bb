/* A language of the size of C, written for the benchmarks. Its only conflict is the dangling else. */
%token NAME TYPENAME NUMBER STRING TRUE FALSE NIL IMPORT AS RECORD CHOICE ALIAS FUNCTION CONST VAR PUBLIC
%token IF ELSE WHILE DO FOR IN MATCH CASE DEFAULT BREAK CONTINUE RETURN TRY CATCH FINALLY THROW NEW IS SIZEOF
%token INT REAL BOOL TEXT OR AND EQ NE LE GE SHL SHR INC DEC ARROW RANGE ADD_TO SUB_FROM MUL_BY DIV_BY
%%
unit: imports declarations ;
imports: %empty | imports IMPORT path ';' | imports IMPORT path AS NAME ';' ;
path: NAME | path '.' NAME ;
declarations: declaration | declarations declaration ;
declaration: definition | PUBLIC definition ;
definition: variable | function | RECORD NAME '{' fields '}' | CHOICE NAME '{' variants '}' | ALIAS NAME '=' type ';' ;
fields: %empty | fields NAME ':' type ';' | fields NAME ':' type '=' expression ';' | fields function ;
variants: variant | variants ',' variant ;
variant: NAME | NAME '(' types ')' | NAME '=' conditional ;
variable: VAR bindings ';' | CONST bindings ';' ;
bindings: binding | bindings ',' binding ;
binding: NAME ':' type | NAME '=' assignment | NAME ':' type '=' assignment ;
function: FUNCTION NAME signature block ;
signature: '(' parameters ')' | '(' parameters ')' ARROW type ;
parameters: %empty | bindings ;
types: type | types ',' type ;
type: INT | REAL | BOOL | TEXT | TYPENAME | '*' type | '?' type | '[' type ']' | '[' type ';' conditional ']'
    | '(' types ')' | FUNCTION '(' types ')' ARROW type ;
block: '{' statements '}' ;
statements: %empty | statements statement | statements variable ;
statement: block | ';' | expression ';' | NAME ':' statement
    | IF '(' expression ')' statement | IF '(' expression ')' statement ELSE statement
    | WHILE '(' expression ')' statement | DO statement WHILE '(' expression ')' ';'
    | FOR '(' optional ';' optional ';' optional ')' statement | FOR '(' NAME IN expression ')' statement
    | MATCH '(' expression ')' '{' cases '}' | TRY block handlers | TRY block handlers FINALLY block
    | BREAK ';' | BREAK NAME ';' | CONTINUE ';' | RETURN optional ';' | THROW expression ';' ;
handlers: CATCH '(' NAME ':' type ')' block | handlers CATCH '(' NAME ':' type ')' block ;
cases: %empty | cases CASE conditional ':' statements | cases DEFAULT ':' statements ;
optional: %empty | expression ;
expression: assignment | expression ',' assignment ;
assignment: conditional | unary assigner assignment ;
assigner: '=' | ADD_TO | SUB_FROM | MUL_BY | DIV_BY ;
conditional: range | range '?' expression ':' conditional ;
range: either | either RANGE either ;
either: both | either OR both ;
both: bits | both AND bits ;
bits: flips | bits '|' flips ;
flips: masks | flips '^' masks ;
masks: equality | masks '&' equality ;
equality: order | equality EQ order | equality NE order ;
order: shift | order '<' shift | order '>' shift | order LE shift | order GE shift | order IS TYPENAME ;
shift: sum | shift SHL sum | shift SHR sum ;
sum: product | sum '+' product | sum '-' product ;
product: cast | product '*' cast | product '/' cast | product '%' cast ;
cast: unary | cast AS type ;
unary: postfix | '-' unary | '!' unary | '~' unary | '*' unary | '&' unary | INC unary | DEC unary | SIZEOF '(' type ')' ;
postfix: primary | postfix '[' expression ']' | postfix '(' arguments ')' | postfix '.' NAME | postfix INC | postfix DEC ;
arguments: %empty | expression ;
primary: NAME | NUMBER | STRING | TRUE | FALSE | NIL | '(' expression ')' | '[' arguments ']'
    | NEW TYPENAME '{' parameters '}' | FUNCTION signature block ;
