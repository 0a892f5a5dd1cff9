#!/bin/sh
# Prints the table in data/powers.csv.
echo n,square,cube
for n in $(seq 200); do echo "$n,$((n * n)),$((n * n * n))"; done
