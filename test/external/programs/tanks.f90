! The tanks of adapters.test.ts.
module tanks
  use halocline
  implicit none
  real(dp), parameter :: leak(3) = [0, 1, 2]
  real(dp) :: y(4)
contains
  subroutine initial(time, u)
    real(dp), intent(in) :: time
    real(dp), intent(out) :: u(:)
    print '(a)', 'tanks filled'
    y = [1 + time, 2.0_dp, 3.0_dp, 0.0_dp]
    u = y
  end subroutine

  subroutine trace(u, values)
    real(dp), intent(in) :: u(:)
    real(dp), intent(out) :: values(:)
    values = u(:3)
  end subroutine

  subroutine solve(r, u)
    type(halocline_request), intent(in) :: r
    real(dp), intent(out) :: u(:)
    real(dp) :: known(3)
    if (r%step > 100) call halocline_retry('too long')
    if (r%time < 0) call halocline_fail('too early')
    known = cos(r%time) - r%about(:3)/2 + r%beta
    if (associated(r%load)) known = known + r%load(:3)
    u = [(r%from(:3) + r%step*known)/(1 + r%step*(leak + r%alpha)), r%guess(4)]
  end subroutine

  subroutine advance(w, u, received, time)
    type(halocline_window), intent(in) :: w
    real(dp), intent(out) :: u(:), received(:), time
    real(dp) :: h
    h = w%end - w%start
    u = [(y(:3) + h/2*(w%beta0 - w%alpha0*y(:3) + w%beta1))/(1 + h/2*w%alpha1), 0.0_dp]
    received = u(:3) - y(:3)
    y = u
    time = w%end
  end subroutine

  subroutine residual(u, time, load)
    real(dp), intent(in) :: u(:), time
    real(dp), intent(out) :: load(:)
    load = [cos(time) - (leak + 0.5_dp)*u(:3), 0.0_dp]
  end subroutine

  real(dp) function inner(a, b)
    real(dp), intent(in) :: a(:), b(:)
    inner = dot_product(a(:3), b(:3))
  end function

  subroutine integral(u, sums)
    real(dp), intent(in) :: u(:)
    real(dp), allocatable, intent(out) :: sums(:)
    sums = [u(1), u(2) + u(3)]
  end subroutine

  subroutine errors(u, time, norms)
    real(dp), intent(in) :: u(:), time
    real(dp), intent(out) :: norms(:)
    norms = [u(1), time]
  end subroutine

  subroutine save(saved)
    integer(byte), allocatable, intent(out) :: saved(:)
    saved = transfer(y, [0_byte])
  end subroutine

  subroutine restore(saved)
    integer(byte), intent(in) :: saved(:)
    y = transfer(saved, y)
  end subroutine

  subroutine filter(u, radius, filtered)
    real(dp), intent(in) :: u(:), radius
    real(dp), intent(out) :: filtered(:)
    filtered = [u(:3)/(1 + leak*radius**2), u(4)]
  end subroutine

  subroutine assign(u)
    real(dp), intent(in) :: u(:)
    y = u
  end subroutine
end module

program main
  use tanks
  implicit none
  call halocline_field('level', 3)
  call halocline_field('pressure', 1, multiplier=.true.)
  call halocline_port('inlet', [1.0_dp])
  call halocline_port('wall', [2.0_dp], components=2, points=reshape(real([1, 0], dp), [2, 1]), &
                      segments=reshape(real([0, 0, 2, 0], dp), [4, 1]), quantities=['velocity', 'velocity'])
  call halocline_measure(3.0_dp)
  call halocline_flag('explicit')
  call halocline_serve(initial, trace, solve, advance, residual, inner, integral, errors, save, restore, filter, assign)
end program
