"""What is said of a request beside the rules' answer: doubts, which stop it, and warnings."""
