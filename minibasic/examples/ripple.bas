10 REM Ripples on a pond, drawn from front to back
20 SCREEN 9: CLS
30 DIM TOP(639): REM the highest point so far in each column hides what is behind it
40 FOR I = 0 TO 639: TOP(I) = 350: NEXT
50 DEF FNZ(R) = COS(R * 1.5) * EXP(-R / 4)
60 FOR ROW = -20 TO 20
70 JOINED = 0
80 FOR I = -200 TO 200
90 Z = FNZ(SQR((I / 20) ^ 2 + (ROW / 2) ^ 2))
100 X = 320 + I + ROW * 5: Y = 205 - ROW * 5 - Z * 130
110 IF Y >= TOP(X) THEN JOINED = 0: GOTO 150
120 C = 9: IF Z > .03 THEN C = 11: IF Z > .2 THEN C = 14: IF Z > .6 THEN C = 15
130 IF JOINED THEN LINE -(X, Y), C ELSE PSET (X, Y), C
140 TOP(X) = Y: JOINED = -1
150 NEXT I
160 NEXT ROW
170 LINE (0, 0)-(639, 349), 8, B
180 LOCATE 2, 3: PRINT "z = cos(1.5 r) exp(-r / 4)"
