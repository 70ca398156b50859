! Offers column.f to Halocline, through the model's own common blocks and subroutines.
module coupling
  use halocline
  implicit none
  integer, parameter :: nz = 40
  real(dp) :: t(nz), time, dz, akv(0:nz), qsurf, htc
  common /state/ t, time /grid/ dz, akv /force/ qsurf, htc
contains
  subroutine initial(start, u)
    real(dp), intent(in) :: start
    real(dp), intent(out) :: u(:)
    call colini
    time = start
    u = t
  end subroutine

  ! The model is put where the request starts, so that nothing of its last step counts.
  subroutine solve(request, u)
    type(halocline_request), intent(in) :: request
    real(dp), intent(out) :: u(:)
    t = request%from
    time = request%time - request%step
    htc = request%alpha(1)
    qsurf = request%beta(1)
    call colstp(request%step)
    u = t
  end subroutine

  subroutine trace(u, values)
    real(dp), intent(in) :: u(:)
    real(dp), intent(out) :: values(:)
    values = u(1)
  end subroutine

  real(dp) function inner(a, b)
    real(dp), intent(in) :: a(:), b(:)
    inner = dz*dot_product(a, b)
  end function

  subroutine integral(u, sums)
    real(dp), intent(in) :: u(:)
    real(dp), allocatable, intent(out) :: sums(:)
    sums = [dz*sum(u)]
  end subroutine
end module

program driver
  use coupling
  implicit none
  call halocline_field('temperature', nz)
  call halocline_port('surface', weights=[1.0_dp])
  call halocline_measure(1.0_dp)
  call halocline_serve(initial, trace, solve=solve, inner=inner, integral=integral)
end program
