10 REM Halve it if even, else triple it and add one: does it reach 1?
20 PRINT "Start from which number?"
30 INPUT n
40 IF n < 1 THEN 20
50 LET steps = 0
60 IF n = 1 THEN 140
70 LET steps = steps + 1
80 IF n MOD 2 = 0 THEN 110
90 LET n = 3 * n + 1
100 GOTO 120
110 LET n = n / 2
120 PRINT n
130 GOTO 60
140 PRINTF "That took {} steps.", steps
