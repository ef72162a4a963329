// By value, the parameter is a new cell that
// starts as a copy. The caller never sees it change.
int coins = 5;

void spend(value int purse) {
  purse = purse - 3;
  write(purse);
}

spend(coins);
write(coins);
// expect => output: 2 5
