"""Programs of the kind that people load and play, in GW-BASIC.

Each function gives the text, the number that it must print, and the amount of work in it.
"""

import textwrap
from functools import cache

_LINES = ((0, 1, 2), (3, 4, 5), (6, 7, 8), (0, 3, 6), (1, 4, 7), (2, 5, 8), (0, 4, 8), (2, 4, 6))
_WORDS = "A CONSOLE THAT NUMBERS ITS LINES IS OLDER THAN MOST OF THOSE WHO WRITE ONE FOR A COURSE"


def game_tree(depth: int) -> tuple[str, str, int]:
    """Noughts and crosses by minimax, with its own stack in arrays. Prints the positions seen."""

    @cache
    def positions(board: tuple[int, ...], level: int) -> int:
        won = any(abs(board[a] + board[b] + board[c]) == 3 for a, b, c in _LINES)
        moves = [] if won or level == depth else [at for at in range(9) if not board[at]]
        mark = -1 if level % 2 else 1
        return 1 + sum(positions((*board[:at], mark, *board[at + 1 :]), level + 1) for at in moves)

    text = f"""\
10 DEFINT A-M,P-Z: ON ERROR GOTO 900
20 DIM B(8),W(7,2),MOVE(9),BEST(9)
30 FOR I=0 TO 7: FOR J=0 TO 2: READ W(I,J): NEXT J,I
40 DATA {",".join(str(at) for line in _LINES for at in line)}
50 P=1: GOSUB 100: PRINT NODES: END
100 NODES=NODES+1
110 FOR I=0 TO 7
120 IF ABS(B(W(I,0))+B(W(I,1))+B(W(I,2)))=3 THEN V=-1: RETURN
130 NEXT I
140 IF L={depth} THEN V=0: RETURN
150 BEST(L)=-2: MOVE(L)=0
160 IF B(MOVE(L))<>0 THEN 200
170 B(MOVE(L))=P: P=-P: L=L+1: GOSUB 100
180 L=L-1: P=-P: B(MOVE(L))=0
190 IF -V>BEST(L) THEN BEST(L)=-V
200 MOVE(L)=MOVE(L)+1: IF MOVE(L)<9 THEN 160
210 V=BEST(L): RETURN
900 PRINT "ERROR";ERR: END
"""
    seen = positions((0,) * 9, 0)
    return text, str(seen), seen


def formatter(times: int) -> tuple[str, str, int]:
    """Fills and justifies lines of 40 columns, and prints them. The last line is their count."""
    text = f"""\
10 T$="{_WORDS} "
20 FOR N=1 TO {times}: P=1
30 WHILE P<LEN(T$): Q=INSTR(P,T$," "): W$=MID$(T$,P,Q-P): P=Q+1
40 IF LEN(L$)+LEN(W$)>=40 THEN GOSUB 100
50 IF L$="" THEN L$=W$ ELSE L$=L$+" "+W$
60 WEND: NEXT
70 GOSUB 100: PRINT COUNT: END
100 S=1
110 WHILE LEN(L$)<40 AND INSTR(L$," ")>0
120 S=INSTR(S,L$," "): IF S=0 THEN S=1 ELSE L$=LEFT$(L$,S)+MID$(L$,S): S=S+2
130 WEND
140 PRINT TAB(5);L$: L$="": COUNT=COUNT+1: RETURN
"""
    return text, str(len(textwrap.wrap(f"{_WORDS} " * times, 40))), times


def plot(rows: int) -> tuple[str, str, int]:
    """Colours every point of a picture's rows, and prints the sum of a column read back."""
    text = f"""\
10 SCREEN 1
20 FOR R=0 TO {rows - 1}: Y=R MOD 200: FOR X=0 TO 319
30 C=INT(((X-160)*(X-160)+(Y-100)*(Y-100))/256) MOD 4
40 PSET(X,Y),C
50 NEXT X: S=S+POINT(100,Y): NEXT R
60 PRINT S
"""
    return text, str(sum((3600 + (row % 200 - 100) ** 2) // 256 % 4 for row in range(rows))), rows
