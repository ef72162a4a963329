// Each call of account() leaves a record behind: the
// function that it returns still needs its balance.
int->int account(int balance) {
  int deposit(int sum) {
    balance += sum;
    return balance;
  }
  return deposit;
}

int->int mine = account(100);
int->int yours = account(0);
write(mine(5), yours(7), mine(5));
// expect => output: 105 7 110
